"""What a mayor and a credit officer are told."""

import io
import json
import re
from dataclasses import replace

import openpyxl
import pytest
from pytest import approx

import hydrodesk
from hydrodesk import i18n
from hydrodesk.models.cover import lowest_dscr
from hydrodesk.paths import RESOURCES
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import FORMAT_VERSION
from hydrodesk.report.compose import compose
from hydrodesk.report.prose import amount
from hydrodesk.report.workbook import workbook
from hydrodesk.subjects.summary.report.risks import turning_points
from tests.builders import changed


def spaced(text):
    return " ".join(text.split())


def topics(section):
    return {name: spaced(text) for name, text, _ in section.topics}


def chapter(report, title):
    return next(section for section in report.sections if section.title == title)


@pytest.fixture(scope="module")
def plant():
    return changed(open_example("grid-plant"), finance__grant_pct=20, finance__residual_pct=10, finance__overhaul_pct=5)


@pytest.fixture(scope="module")
def report(plant):
    return compose(plant)


def test_page_one_names_every_condition(report):
    said = topics(report.decision[0])
    for condition in (
        "8.4 NPR/kWh in Dec–May and 4.8 NPR/kWh otherwise",
        "rises by 3 % of its first value a year, for 8 years and no longer",
        "A grant pays 20 %",
        "rises by 4 % a year",
        "An overhaul costs 5 %",
        "10 % of the income and 1 000 NPR a kW",
        "tax holiday of 10 years",
        "still worth 10 %",
        "Building takes 3 years",
        "12 % over 30 years",
    ):
        assert condition in said["Conditions"]
    assert "synthetic" in said["Flows"] and report.decision[0].result.drawing


def test_page_one_has_the_windows_loan_and_cover(plant, report):
    found, loan = hydrodesk.run("costing", plant), topics(report.decision[0])["Loan"]
    assert spaced(amount(plant, found["debt"])) in loan and "1 year of grace" in loan
    assert f"{found['lowest_dscr']:.3g} times, or {found['p90_lowest_dscr']:.3g} times" in loan
    tables = [table.title for table in chapter(report, "Finance").result.tables]
    assert tables == ["Sources and uses of funds", "Loan and cover by year", "Cash flow by year"]


def test_an_uncapped_rise_is_said_to_be_so(plant):
    said = topics(compose(changed(plant, finance__tariff_rise_years=None)).decision[0])
    assert "without end" in said["Conditions"]


@pytest.mark.parametrize(
    ("words", "edit"),
    [
        ("tariff's rise", {"finance__tariff_rise_pct": 0}),
        ("seasonal tariffs", {"finance__seasons": []}),
        ("grant", {"finance__grant_pct": 0}),
        ("tax holiday", {"finance__tax_holiday_years": 0}),
        ("residual value", {"finance__residual_pct": 0}),
    ],
)
def test_the_npv_without_a_condition_is_that_of_the_project_without_it(plant, report, words, edit):
    npv = spaced(amount(plant, hydrodesk.run("costing", changed(plant, **edit))["npv"]))
    assert f"Without the {words} it would be {npv}." in topics(chapter(report, "Risks and next steps"))["Conditions"]


def test_at_the_turning_cost_the_npv_is_zero(plant, report):
    factor, _ = turning_points(report.cash[0].content)
    dearer = hydrodesk.run("costing", changed(plant, costs__price_per_kw=factor * plant.costs.price_per_kw))
    assert dearer["npv"] == approx(0, abs=0.003 * dearer["investment"])


def test_the_loan_is_just_paid_with_the_stated_loss_of_energy(report):
    share = int(re.search(r"(\d+) % less", topics(chapter(report, "Risks and next steps"))["Loan"])[1])
    case = report.cash[0].content
    covers = [
        lowest_dscr(replace(case, energy_kwh=case.energy_kwh * (1 - (share + more) / 100)).flows()) for more in (0, 2)
    ]
    assert covers[0] >= 1 > covers[1]


def test_an_isolated_grid_is_told_its_firm_power_and_its_short_months():
    project = changed(open_example("yeripao"), demand__isolated=True, demand__load=[{"load_kw": 100}] * 24)
    supply = topics(compose(project).decision[0])["Supply"]
    assert "firm power" in supply and re.search(r"falls short in .*March", supply)


def test_a_plant_within_a_mix_is_not_taken_for_the_project():
    report = compose(open_example("river-village"))
    [page], titles = report.decision, [section.title for section in report.sections]
    assert page.title == "Mini-grid" and page.result.drawing and "April" in topics(page)["Supply"]
    assert "Hydro plant alone: Costs" in titles and titles.count("Finance") == 1
    assert not any("batteries are not priced" in each.message for each in compose(open_example("clinic")).warnings)


def test_a_shortfall_from_downtime_alone_is_not_laid_on_the_months():
    alone = changed(open_example("river-village"), minigrid__battery_kwh=0, minigrid__diesel_kw=0)
    ample = hydrodesk.change(alone, {"flows": [20.0] * 12, "plant.design_flow_m3s": 0.2})
    dry, wet = (topics(compose(each).decision[0])["Supply"] for each in (alone, ample))
    assert "Planned stops" in wet and "falls short in" not in wet
    assert "falls short in" in dry


def test_a_mini_grids_first_page_has_its_own_loan():
    report = compose(changed(open_example("river-village"), finance__tariff=0.55, finance__debt_pct=85))
    assert "which is 85 % of the outlay" in topics(report.decision[0])["Loan"]
    funds = next(table for each in report.sections for table in each.result.tables if "Sources" in table.title)
    assert {row[1]: row[3] for row in funds.rows}["Loan"] == pytest.approx(85)


def test_the_glossary_has_only_the_terms_in_use(report):
    hydro, wind = (set(topics(chapter(each, "Glossary"))) for each in (report, compose(open_example("minna"))))
    assert {"DSCR", "Penstock", "NPV"} <= hydro and "Weibull" not in hydro
    assert {"Weibull", "NPV"} <= wind and not {"DSCR", "Penstock"} & wind


def test_the_workbooks_summary_has_the_ranges_as_numbers(plant, report):
    rows = list(openpyxl.load_workbook(io.BytesIO(workbook(report, plant))).worksheets[0].values)
    ranges = {row[0]: row[2:4] for row in rows if isinstance(row[2], int | float)}
    found = hydrodesk.run("summary", plant)
    assert ranges["Investment"] == approx((found["investment_low"], found["investment_high"]))
    assert ranges["NPV"] == approx((found["npv_p90"], found["npv_p10"]))
    assert ranges["Annual energy"][0] == approx(found["p90_energy_mwh"])


def test_amounts_in_words(plant):
    texts = [spaced(amount(plant, value)) for value in (347_000, 999_999, -4.24e8, 1.16e9)]
    assert texts == ["350 000 NPR", "1 million NPR", "−420 million NPR", "1.2 billion NPR"]
    i18n.set_language(["fr"])
    assert [spaced(amount(plant, value)) for value in (1e6, 2e9)] == ["1 million NPR", "2 milliards NPR"]


def test_every_example_is_in_the_present_format():
    files = (RESOURCES / "examples").glob("*.hydrodesk")
    assert {json.loads(path.read_text(encoding="utf-8"))["version"] for path in files} == {FORMAT_VERSION}


def test_a_villages_report_has_one_peak():
    report = compose(changed(open_example("river-village"), minigrid__battery_kwh=0, minigrid__diesel_kw=0))
    texts = [text for section in (*report.decision, *report.sections) for text in section.texts()]
    assert len(set(re.findall(r"(?:peaks at|peak of|peak load of) ([\d.]+)", spaced(" ".join(texts))))) == 1


def test_an_owner_is_told_of_no_village_and_no_sales():
    inputs = {"flows": [0.03] * 12, "site.gross_head_m": 35, "demand.daily_kwh": 35, "demand.peak_kw": 3.5}
    farm = hydrodesk.change(hydrodesk.Project(), inputs)
    told = repr(compose(farm)) + "".join(repr(dict(hydrodesk.run(study, farm))) for study in ("summary", "energy"))
    pipes = hydrodesk.run("waterway", farm)
    assert pipes["best_diameter_m"] is None and not any(each["severity"] == "warning" for each in pipes["notices"])
    assert "Energy used" in told and "Nothing is sold" in told
    assert re.findall(r"not sold|never sold|[Ee]nergy sold|\bsells?\b|the village|isolated grid's|a buyer", told) == []
