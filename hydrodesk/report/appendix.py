"""What someone else needs to repeat the study: the inputs, the data's origin, the methods, the version and seeds."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

from hydrodesk import __version__
from hydrodesk.i18n import titled, tr
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.declare import Rows, rows_of
from hydrodesk.project.document import INPUTS, Project, label, section_of
from hydrodesk.project.origin import Origin
from hydrodesk.report.content import Part, Section
from hydrodesk.results import Cell, Column, Result, Table
from hydrodesk.studies.defaults import effective
from hydrodesk.studies.input_text import input_cell, input_status, rows_table
from hydrodesk.subjects.money.inputs.rates import EURO, nearest_rate, rate_date
from hydrodesk.subjects.plant.investment import model_money
from hydrodesk.subjects.river.flows import river_from
from hydrodesk.subjects.river.records.flows import DailyFlows, DurationFlows, MonthlyFlows
from hydrodesk.subjects.river.result import flows_summary
from hydrodesk.subjects.river.ungauged.result import levels_summary, rain_summary
from hydrodesk.subjects.wind.data_notices import coverage
from hydrodesk.subjects.wind.inputs.turbines import OwnTurbine
from hydrodesk.subjects.wind.records import WindMonths
from hydrodesk.subjects.wind.resource import measured_resource
from hydrodesk.subjects.wind.resource_result import wind_summary

# Their rows are spelt out in the list of inputs.
_SPELT_OUT = ("costs.items", "costs.added")


def appendix(project: Project, parts: Sequence[Part]) -> list[Section]:
    used = tuple(key for part in parts for key in part.input_keys)
    keys = [key for key in INPUTS if key.startswith(used) and project.applies(key)]
    inputs = _inputs(project, keys)
    statuses = Counter(row[-1] for row in inputs.rows)
    count = tr("Inputs entered by the author: {entered}. Inputs assumed: {assumed}.").format(
        entered=statuses[tr("Entered")], assumed=statuses[tr("Assumed")]
    )
    legend = tr(
        "“Entered” is the author's own value. “Assumed” is HydroDesk's default, which the author has not confirmed. "
        "“Worked out” follows from other inputs, and “Default” is a setting left as it was."
    )
    methods = list(dict.fromkeys(method for part in parts for method in part.methods))
    if any(part.cash for part in parts):
        methods.append(
            tr(
                "Finance: all flows fall at year ends, and present values are those of year 0, the first outlay. "
                "Amounts go to euros at the "
                "rate of their own year, are escalated to the price year, and are converted at that year's rate."
            )
        )
    closing = tr(
        "Made with HydroDesk {version}. The same project file and seeds give the same figures. They are estimates for "
        "deciding whether a site deserves a full study: until it is quoted, the real cost can be half or double."
    )
    seeds: list[list[Cell]] = [[title, seed] for part in parts for title, seed in part.seeds]
    tables = [Table(tr("Seeds"), [Column(tr("Study"), digits=None), Column(tr("Seed"))], seeds), _rates(project, keys)]
    return [
        Section(
            tr("Assumptions and inputs"), Result(tables=[inputs, *_entered_tables(project, keys)]), [count, legend]
        ),
        Section(tr("Data"), Result(tables=_typed_data(project)), _origins(project)),
        Section(
            tr("Methods and sources"),
            Result(tables=[each for each in tables if each.rows]),
            [*methods, closing.format(version=__version__)],
        ),
    ]


def _inputs(project: Project, keys: Sequence[str]) -> Table:
    rows: list[list[Cell]] = [
        [tr(section_of(key).title), label(key), *input_cell(project, key), input_status(project, key)] for key in keys
    ]
    # An input that was left empty took no part.
    rows = [row for row in rows if row[2] not in (None, "", tr("None"))]
    columns = [
        Column(tr("Group"), digits=None),
        Column(tr("Input"), digits=None),
        Column(tr("Value"), digits=9, zeros=False),
    ]
    return Table(
        tr("Every input"), [*columns, Column(tr("Unit"), digits=None), Column(tr("Status"), digits=None)], rows
    )


def _entered_tables(project: Project, keys: Sequence[str]) -> list[Table]:
    specs = {key: spec for key in keys if isinstance(spec := INPUTS[key], Rows) and key not in _SPELT_OUT}
    tables = [
        rows_table(spec, rows, currency=project.money.currency)
        for key, spec in specs.items()
        if (rows := effective(project, key))
    ]
    own = project.wind.own if "wind.own" in keys else ()
    return tables + [rows_table(rows_of(OwnTurbine), each.curve, each.name) for each in own if each.curve]


def _typed_data(project: Project) -> list[Table]:
    tables = []
    if isinstance(flows := project.flow_record, DurationFlows | MonthlyFlows):
        tables.append(
            rows_table(rows_of(type(flows)), flows.points if isinstance(flows, DurationFlows) else flows.months)
        )
    if isinstance(wind := project.wind_data, WindMonths):
        tables.append(rows_table(rows_of(WindMonths), wind.months))
    return tables


def _source(origin: Origin | None) -> str:
    if origin and origin.file:
        return origin.text()
    return tr("Generated, not measured.") if origin and origin.synthetic else tr("Typed in.")


def _origins(project: Project) -> list[str]:
    texts = []
    if flows := project.flow_record:
        river, covered = river_from(flows), ""
        if isinstance(flows, DailyFlows) and river.days is not None:
            text = tr("Days with a flow: {days}. Days missing: {missing}. Full calendar years: {years}.")
            covered = text.format(
                days=whole(len(river.days)), missing=whole(river.missing_days or 0), years=len(river.full_years)
            )
        texts.append(
            f"{titled(tr('Flows'), flows_summary(flows))}. {_source(getattr(flows, 'origin', None))} {covered}"
        )
    if project.rain and project.flow_source in ("rain", "balance"):
        texts.append(f"{rain_summary(project.rain)}. {_source(project.rain.origin)}")
    if project.levels and project.flow_source == "rating":
        texts.append(f"{levels_summary(project.levels)}. {_source(project.levels.origin)}")
    if wind := project.wind_data:
        found = None if isinstance(wind, WindMonths) else measured_resource(wind).measurements
        share = coverage(found) if found else None
        covered = tr("The readings cover {share} % of the period.").format(share=rounded(100 * share)) if share else ""
        texts.append(f"{titled(tr('Wind'), wind_summary(wind))}. {_source(wind.origin)} {covered}")
    for key in (key for key in ("hourly_load", "weather", "series") if project.value(key)):
        texts.append(titled(label(key), _source(project.value(key).origin)))
    return [text.strip() for text in texts] or [tr("The study uses no record of flows or wind.")]


def _rates(project: Project, keys: Sequence[str]) -> Table:
    """The exchange rates of the project's money, the cost model's, and each amount's that the user entered."""
    money, costs = project.money, project.costs
    amounts: list[Any] = [
        *costs.added,
        *(each.quotation for each in costs.items if each.quotation),
        *project.wind.prices,
        *project.plants.own,
    ]
    wanted = [(money.currency, money.price_year), *([model_money(project)] if "costs.model" in keys else [])]
    wanted += [(each.currency, each.year) for each in amounts]
    rates = {each: nearest_rate(money.rates, *each) for each in wanted if each[0] != EURO and "money.rates" in keys}
    rows: list[list[Cell]] = [
        [currency, year, rate_date(rate), rate.per_euro] for (currency, year), rate in rates.items()
    ]
    columns = [
        Column(tr("Currency"), digits=None),
        Column(tr("Year")),
        Column(tr("Rate's date"), digits=None),
        Column(tr("For one euro"), digits=6, zeros=False),
    ]
    return Table(tr("Exchange rates"), columns, rows)
