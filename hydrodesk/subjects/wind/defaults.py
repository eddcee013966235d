"""What the wind study's inputs are when left empty. A hub height or a price is that of the chosen turbine."""

from hydrodesk.i18n import tr
from hydrodesk.models.air import standard_temperature_c
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.choices import Options
from hydrodesk.studies.defaults import Default, Defaults, default_for
from hydrodesk.subjects.costing.defaults import DEFAULTS as COSTING_DEFAULTS
from hydrodesk.subjects.place.defaults import altitude_of
from hydrodesk.subjects.place.labels import label_key
from hydrodesk.subjects.wind.in_project import turbines_of
from hydrodesk.subjects.wind.ranking import all_turbines, comparison_of, ranking_of
from hydrodesk.subjects.wind.site import second_measurement


def _turbines(project: Project) -> dict[str, str]:
    return {"": tr("First in the ranking"), **{each.id: each.name for each in all_turbines(project)}}


@default_for("wind.temperature_c")
def _temperature(project: Project) -> float:
    return standard_temperature_c(altitude_of(project))


@default_for("wind.price_per_kw")
def _price_per_kw(project: Project) -> float:
    option = comparison_of(project).chosen
    return significant(option.price.turbine / option.turbine.rated_kw, 4)


DEFAULTS = Defaults(
    COSTING_DEFAULTS,
    ranking_of,
    turbines_of,
    _temperature,
    Default("wind.second_height_m", lambda project: second_measurement(project)[0]),
    Default("wind.second_mean_m_s", lambda project: second_measurement(project)[1]),
    Default("wind.hub_height_m", lambda project: comparison_of(project).chosen.hub_m),
    _price_per_kw,
    Default("wind.tower_per_m", lambda project: significant(comparison_of(project).chosen.price.tower_per_m, 4)),
)
OPTIONS = Options({"wind.turbine": _turbines}, label_key)
