import io
import shutil
import subprocess
from contextlib import closing

import openpyxl
import pytest

from hydrodesk import i18n
from hydrodesk.paths import RESOURCES
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import open_project
from hydrodesk.report.compose import compose
from hydrodesk.report.workbook import workbook
from hydrodesk.subjects.costing.alternatives import with_alternative
from hydrodesk.subjects.costing.result import describe_costing
from hydrodesk.subjects.wind.economics_result import describe_wind_economics
from hydrodesk.subjects.wind.turbine_result import describe_wind
from tests.builders import changed, figures
from tests.released.record import HERE

COVER = {
    "Lowest DSCR": "lowest_dscr",
    "Lowest DSCR at P90": "p90_lowest_dscr",
    "LLCR": "llcr",
    "Largest debt": "max_debt_pct",
}
FINANCED = {
    "finance__debt_pct": 70,
    "finance__debt_years": 12,
    "finance__tax_pct": 30,
    "finance__grant_pct": 10,
    "finance__overhaul_pct": 15,
    "finance__overhaul_years": 10,
    "finance__tariff_rise_pct": 2,
    "finance__om_rise_pct": 3,
}


def file_of(project):
    return io.BytesIO(workbook(compose(project), project))


def book_of(project):
    return openpyxl.load_workbook(file_of(project))


def stored_values(file):
    """The cash flow's sheet. The others are left unread."""
    with closing(openpyxl.load_workbook(file, data_only=True, read_only=True)) as book:
        sheet = openpyxl.Workbook().active
        for row in book.worksheets[1].values:
            sheet.append(row)
    return sheet


def numbers(sheet):
    return {cell.coordinate: cell.value for row in sheet for cell in row if isinstance(cell.value, int | float)}


def wind_figures(project):
    return figures(describe_wind(project)) | figures(describe_wind_economics(project))


def beside(sheet, label):
    return next(row[1] for row in sheet.iter_rows(max_col=2) if row[0].value == label)


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
def test_libreoffice_works_out_the_windows_npv_and_irr(tmp_path, monkeypatch):
    # LibreOffice does not start on a computer with no font.
    folders = f"<dir>{RESOURCES / 'fonts'}</dir><cachedir>{tmp_path}</cachedir>"
    (tmp_path / "fonts.conf").write_text(f"<fontconfig>{folders}</fontconfig>", encoding="utf-8")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    river, wind = open_example("neumuehle"), changed(open_example("minna"), finance__tariff=0.9)
    financed = changed(river, **FINANCED)
    contract = open_example("grid-plant")
    village = changed(open_example("river-village"), finance__tariff=0.9, minigrid__battery_life_years=6.5)
    edits = {"Construction": 6, "Grace": 3, "Equal principal": 1, "Tax holiday": 2, "Number of rises": 15}
    edits |= {"Residual value": 0.2, "Target cover": 1.1, "Tariff in equal steps": 0, "Rise from year 1": 1}
    renegotiated = {"construction_years": 6, "grace_years": 3, "repayment": "equal_principal", "tax_holiday_years": 2}
    renegotiated |= {"tariff_rise_years": 15, "residual_pct": 20, "target_dscr": 1.1, "tariff_rise_linear": False}
    renegotiated |= {"rise_from_year_1": True}
    seasons = [{"first_month": 11, "last_month": 2, "tariff": 1.2}, {"first_month": 6, "last_month": 6, "tariff": 0}]
    charges = [{"name": "=1+1", "amount": 50, "first_year": 3}, {"per_kw": 5, "income_pct": 4, "last_year": 7}]
    projects = {
        "contract": contract,
        "renegotiated": changed(contract, **{f"finance__{key}": value for key, value in renegotiated.items()}),
        "plain": river,
        "drier": changed(contract, losses__downtime_pct=100 - 0.8 * (100 - contract.losses.downtime_pct)),
        "financed": financed,
        "free": changed(financed, finance__discount_pct=0, finance__interest_pct=0, finance__om_rise_linear=False),
        "late": changed(financed, finance__rise_from_year_1=False, finance__debt_years=30, finance__tariff=0.3),
        "sheltered": changed(financed, finance__tariff=0.2, finance__depreciation_years=5, finance__interest_pct=14),
        "edited": changed(financed, finance__tariff=0.25, finance__tax_pct=10),
        "village": changed(village, **FINANCED, finance__charges=charges, finance__seasons=seasons),
        "slow village": changed(village, **FINANCED, finance__construction_years=2, finance__om_rise_linear=True),
        "wind": changed(wind, **FINANCED, finance__seasons=seasons, finance__charges=charges),
    }
    origins = {"edited": "financed", "renegotiated": "contract", "drier": "contract"}
    files = {name: file_of(project) for name, project in projects.items() if name not in origins}
    for name in projects:
        book = openpyxl.load_workbook(files[origins.get(name, name)])
        for label, value in edits.items() if name == "renegotiated" else ():
            beside(book.worksheets[1], label).value = value
        if name == "edited":
            beside(book.worksheets[1], "Tariff").value, beside(book.worksheets[1], "Income tax").value = 0.25, 0.1
        if name == "drier":
            beside(book.worksheets[1], "Energy sold").value *= 0.8
        # Saved by openpyxl, the formulas have lost their stored values.
        book.save(tmp_path / f"{name}.xlsx")
    command = ["soffice", f"-env:UserInstallation={tmp_path.as_uri()}/profile", "--convert-to", "xlsx", "--outdir"]
    subprocess.run([*command, tmp_path / "done", *tmp_path.glob("*.xlsx")], check=True, timeout=300)

    for name, project in projects.items():
        sheet = stored_values(tmp_path / "done" / f"{name}.xlsx")
        window = figures(describe_costing(project)) if name != "wind" else wind_figures(project)
        assert beside(sheet, "NPV").value == pytest.approx(window["npv"], rel=1e-9), name
        assert 100 * beside(sheet, "Equity IRR").value == pytest.approx(window["irr_pct"], rel=1e-6), name
        lcoe = "LCOE after grant" if project.finance.grant_pct else "LCOE"
        assert beside(sheet, lcoe).value == pytest.approx(window["lcoe"], rel=1e-9), name
        if project.finance.debt_pct:
            found = [beside(sheet, label).value for label in COVER]
            found[-1] *= 100
            assert found == pytest.approx([window[key] for key in COVER.values()], rel=1e-9), name
        if name in files:
            stored = stored_values(files[name])
            assert numbers(stored) == pytest.approx(numbers(sheet), rel=1e-6, abs=1e-4), name


def test_figures_are_numbers_with_a_unit_and_a_format():
    project = open_example("neumuehle")
    summary = book_of(project).worksheets[0]
    npv = beside(summary, "NPV")
    assert npv.value == pytest.approx(figures(describe_costing(project))["npv"])
    assert (npv.number_format, npv.offset(0, 1).value) == ("#,##0", project.money_unit)


def test_users_text_stays_text():
    texts = {"site__name": "=1+1", "report__remarks": "=2+2\n<b>x\nhttp://example.org"}
    book = book_of(with_alternative(changed(open_example("yeripao"), **texts), "=3+3"))
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)]
    assert {"=1+1", "=2+2", "<b>x", "=3+3 (current)"} <= {cell.value for cell in cells if cell.data_type == "s"}
    assert {cell.parent.title for cell in cells if cell.data_type == "f"} == {book.worksheets[1].title}
    assert not any(cell.hyperlink for cell in cells)


def test_a_histogram_lists_every_draw_and_losses_below_zero():
    project = changed(open_example("yeripao"), finance__tariff=0.114)
    rows = list(book_of(project)["Risk"].values)
    start = next(index for index, row in enumerate(rows) if row[1:3] == ("Gain", "Loss") or "Loss" in str(row[2]))
    bins = [row[:3] for row in rows[start + 1 :] if isinstance(row[0], int | float)]
    assert sum(gain or loss for _, gain, loss in bins) == pytest.approx(100)
    assert all((npv < 0) == (loss is not None) for npv, _, loss in bins)


def test_the_sheet_refuses_years_that_its_rows_cannot_hold():
    sheet = book_of(project := open_example("grid-plant")).worksheets[1]
    rules = {str(rule.sqref): (rule.formula1, rule.formula2) for rule in sheet.data_validations.dataValidation}
    building, term, grace = (beside(sheet, label) for label in ("Construction", "Loan term", "Grace"))
    assert rules == {
        building.coordinate: ("1", "6"),
        term.coordinate: ("1", str(project.finance.years)),
        grace.coordinate: ("0", f"$B${term.row}-1"),
    }


def test_chapters_whose_long_titles_begin_alike_get_a_sheet_each():
    project = open_project(HERE / "0.2.0" / "rainy-village.hydrodesk")
    i18n.set_language(["fr"])
    names = openpyxl.load_workbook(io.BytesIO(workbook(compose(project), project))).sheetnames
    assert len([name for name in names if name.startswith("Centrale")]) > 1
    assert [name for name in names if name[-1].isdigit()] == []
