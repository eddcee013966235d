"""The wind study, declared."""

from contextlib import suppress

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.results import Result
from hydrodesk.studies.study import Described, Study, Values, text_table, with_gaps
from hydrodesk.subjects.money.cash_result import cash_values
from hydrodesk.subjects.wind.catalogue import entries
from hydrodesk.subjects.wind.catalogue_result import ranking_table
from hydrodesk.subjects.wind.economics_result import describe_wind_economics, wind_case
from hydrodesk.subjects.wind.ranking import Option, comparison_of
from hydrodesk.subjects.wind.resource_result import describe_fits, describe_resource
from hydrodesk.subjects.wind.turbine_result import describe_wind, option_summary
from hydrodesk.subjects.wind.with_hydro_result import describe_with_hydro


def _wind(project: Project) -> Described:
    result, comparison, resource = describe_wind(project), comparison_of(project), describe_resource(project)
    economics = describe_wind_economics(project)

    def entry(option: Option) -> Values:
        return {
            **{name: getattr(option.turbine, name) for name in ("name", "id", "status", "rated_kw")},
            "hub_height_m": option.hub_m,
            "annual_energy_kwh": option.annual_kwh,
            "p90_energy_kwh": comparison.p90_kwh(option),
            "monthly_energy_kwh": with_gaps(option.monthly_kwh),
            **{name: getattr(option, name) for name in ("capacity_factor_pct", "investment", "lcoe", "npv", "fit_pct")},
            "price_is_assumed": option.price.is_assumed,
        }

    values: Values = {
        "turbine": comparison.chosen.turbine.name,
        "turbines": list(map(entry, comparison.ranking)),
        "lowest_lcoe": entry(comparison.cheapest[0]) if comparison.cheapest else None,
        **cash_values(project, *wind_case(project)),
    }
    figures = [*result.figures, *resource.figures, *economics.figures]
    with suppress(InputError):
        figures += describe_with_hydro(project).figures
    tables = [
        text_table(tr("Wind turbine"), option_summary(comparison.chosen)),
        *describe_fits(project).tables,
        ranking_table(project, entries(project)),
    ]
    return Result(figures, tables=tables, notices=[*result.notices, *economics.notices]), values


WIND = Study(
    "wind",
    N_("Wind turbines"),
    _wind,
    N_(
        "Wind: the power curve against each reading, or against a Weibull distribution for each month, after Argungu "
        "et al. The curves are from NREL's turbine-models 0.2.2 (© Alliance for Sustainable Energy, BSD licence), "
        "unless they are the paper's or the author's. P90 follows from the stated uncertainty of the speed."
    ),
)
STUDIES = [WIND]
