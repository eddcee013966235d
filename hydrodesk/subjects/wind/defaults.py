"""What the wind study's inputs are when left empty. A hub height or a price is that of the chosen turbine."""

from hydrodesk.i18n import tr
from hydrodesk.models.air import standard_temperature_c
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.choices import options_for
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.wind.ranking import all_turbines, comparison_of
from hydrodesk.subjects.wind.site import second_measurement


@options_for("wind.turbine")
def _turbines(project: Project) -> dict[str, str]:
    return {"": tr("First in the ranking"), **{each.id: each.name for each in all_turbines(project)}}


@default_for("wind.temperature_c")
def _temperature(project: Project) -> float:
    return standard_temperature_c(project.wind.altitude_m)


@default_for("wind.second_height_m")
def _second_height(project: Project) -> float:
    return second_measurement(project)[0]


@default_for("wind.second_mean_m_s")
def _second_mean(project: Project) -> float:
    return second_measurement(project)[1]


@default_for("wind.hub_height_m")
def _hub_height(project: Project) -> float:
    return comparison_of(project).chosen.hub_m


@default_for("wind.price_per_kw")
def _price_per_kw(project: Project) -> float:
    option = comparison_of(project).chosen
    return significant(option.price.turbine / option.turbine.rated_kw, 4)


@default_for("wind.tower_per_m")
def _tower_price(project: Project) -> float:
    return significant(comparison_of(project).chosen.price.tower_per_m, 4)
