"""The report's parts on the wind."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.declare import rows_of
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.report.chapters import Annex, Chapter, Contribution, Dossier, source_text
from hydrodesk.report.content import Part, Section
from hydrodesk.results import Result, keyed
from hydrodesk.studies.input_text import rows_table
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.finance import cash_sheet, finance_section, measures
from hydrodesk.subjects.wind.catalogue import entries
from hydrodesk.subjects.wind.catalogue_result import ranking_table, turbine_details
from hydrodesk.subjects.wind.connection import CONNECTION_KEYS, stands_alone
from hydrodesk.subjects.wind.data_notices import coverage
from hydrodesk.subjects.wind.economics_result import describe_wind_economics, line_figures, wind_case
from hydrodesk.subjects.wind.in_project import is_only_compared
from hydrodesk.subjects.wind.inputs.turbines import OwnTurbine
from hydrodesk.subjects.wind.inputs.wind import HYDRO_FINANCE_KEYS
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.records import WindMonths
from hydrodesk.subjects.wind.report_text import turbine_opening, verdict, wind_opening
from hydrodesk.subjects.wind.resource import has_wind, measured_resource
from hydrodesk.subjects.wind.resource_result import describe_fits, describe_resource, wind_summary
from hydrodesk.subjects.wind.studies import WIND
from hydrodesk.subjects.wind.turbine_result import describe_wind, describe_wind_energy, option_summary
from hydrodesk.subjects.wind.with_hydro_result import describe_with_hydro

_RANKS_SHOWN = 10
_KEYS = ("wind.", "site.altitude_m")
_FINANCE_KEYS = [key for key in INPUTS if key.startswith("finance.") and key not in HYDRO_FINANCE_KEYS]


def _for_the_mix(project: Project, sections: list[Section], headline: Result) -> Part:
    """The wind and its turbines, in a project of which they are one part or none."""
    wind, turbines, *others = sections
    is_used = not is_only_compared(project)
    unused = [] if is_used else [tr("The project on page one has no wind turbine. This one is shown for comparison.")]
    apart = tr("A turbine's LCOE counts all its energy as used, and no other part. It is not the project's.")
    if stands_alone(project):
        apart = tr("Each turbine's LCOE counts its share of the line, of the line's losses and of the added items.")
    shown = replace(turbines.result, figures=[*turbines.result.figures, *line_figures(project)])
    return Part(
        sections=[wind, replace(turbines, result=shown, text=[*unused, *turbines.text, apart]), *others],
        warnings=headline.notices if is_used else [],
        input_keys=[*_KEYS, "money.", *(key for key in CONNECTION_KEYS if key in project.entered)],
        methods=[tr(WIND.method)],
    )


def _wind(project: Project, *, is_in_a_mix: bool = False) -> Part:
    headline, resource, fits = describe_wind(project), describe_resource(project), describe_fits(project)
    energy = describe_wind_energy(project)
    chosen, found = comparison_of(project).chosen, entries(project)
    best = [each for rank, each in enumerate(found) if rank < _RANKS_SHOWN or each.option is chosen]
    measured = Result(resource.figures, [*resource.charts, *fits.charts], fits.tables, resource.notices)
    ranked = Result(headline.figures, energy.charts, [*energy.tables, ranking_table(project, best)], headline.notices)
    opening = [turbine_opening(project, keyed(headline), len(found)), turbine_details(chosen.turbine)]
    sections = [
        Section(tr("Wind"), measured, [wind_opening(project)]),
        Section(tr(WIND.title), ranked, opening, [*energy.tables, ranking_table(project, found)]),
    ]
    with_hydro = []
    with suppress(InputError):
        text = tr("The wind's months are set beside the river's. Monthly means say nothing of single days.")
        with_hydro.append(Section(tr("Wind with hydro"), describe_with_hydro(project), [text]))
    if is_in_a_mix:
        return _for_the_mix(project, [*sections, *with_hydro], headline)
    economics = describe_wind_economics(project)
    cheapest, *cash_tables = economics.tables
    case = CashCase.of(tr("Wind cash flow"), project, *wind_case(project))
    finance = finance_section(tr("Wind economics"), project, case, replace(economics, tables=cash_tables))
    shown = replace(finance.result, tables=[*finance.result.tables, replace(cheapest, rows=cheapest.rows[:5])])
    sections.append(replace(finance, result=shown, whole_tables=[cheapest, *(finance.whole_tables or ())]))

    money = keyed(economics)
    figures = [*headline.figures[:3], keyed(headline)["hub_mean_m_s"], money["investment"], headline.figures[3]]
    figures += [money["npv"], money["simple_payback_years"]]
    site = tr("{turbine}, in a mean wind of {speed} m/s at {height} m.").format(
        turbine=option_summary(chosen),
        speed=rounded(keyed(resource)["mean_m_s"].value or 0),
        height=rounded(project.wind.measured_height_m, 4),
    )
    return Part(
        decision=Section(tr("Wind turbine"), Result(figures), [site, verdict(project, money["npv"])]),
        sections=sections,
        warnings=[*economics.notices, *headline.notices],
        cash=cash_sheet(case),
        input_keys=[*_KEYS, "money.", *_FINANCE_KEYS],
        methods=[tr(WIND.method), *measures(project)],
    )


def _annex(project: Project, keys: Sequence[str]) -> Annex:
    own = project.wind.own if "wind.own" in keys else ()
    curves = [rows_table(rows_of(OwnTurbine), each.curve, each.name) for each in own if each.curve]
    if (wind := project.wind_record) is None:
        return Annex(input_tables=curves)
    found = None if isinstance(wind, WindMonths) else measured_resource(wind).measurements
    share = coverage(found) if found else None
    covered = tr("The readings cover {share} % of the period.").format(share=rounded(100 * share)) if share else ""
    return Annex(
        input_tables=curves,
        origins=[f"{titled(tr('Wind'), wind_summary(wind))}. {source_text(wind.origin)} {covered}"],
        data_tables=[rows_table(rows_of(WindMonths), wind.months)] if isinstance(wind, WindMonths) else [],
    )


_DOSSIER = Dossier("wind", has_wind, N_("The wind study is not complete. {reason}"), _KEYS)
WIND_IN_A_MIX = Chapter(_DOSSIER, partial(_wind, is_in_a_mix=True))
_TERMS = {N_("Weibull"): N_("A curve of how often each wind speed occurs. The larger its k, the steadier the wind.")}
REPORT = Contribution([Chapter(_DOSSIER, _wind)], _annex, _TERMS)
