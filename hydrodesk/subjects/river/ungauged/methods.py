"""Each way to the site's flows, declared once."""

from collections.abc import Callable
from dataclasses import dataclass

from hydrodesk.i18n import N_
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.river.inputs import FlowSource
from hydrodesk.subjects.river.ungauged.basis import Basis
from hydrodesk.subjects.river.ungauged.gauge import from_gauge, from_record
from hydrodesk.subjects.river.ungauged.mip import from_mip
from hydrodesk.subjects.river.ungauged.rain import from_balance, from_rain
from hydrodesk.subjects.river.ungauged.rating import from_levels


@dataclass(frozen=True)
class Method:
    """`have` answers “What do you have?”. `account` is the report's. docs/accuracy.md has the errors."""

    basis: Callable[[Project], Basis]
    have: str
    needs: str
    error: str
    account: str = ""


# The report's account where the rain is not known day by day.
FROM_TOTALS = N_(
    "Flows: the rainfall model GR4J (Perrin et al. 2003), with usual parameters, on seeded storms that add up to the "
    "known totals of rain. Only its monthly means are kept. They are scaled towards any readings, and spread into high "
    "and low days. Evaporation that is not given is by Oudin's formula. The model has no snow."
)

# The best first.
METHODS: dict[FlowSource, Method] = {
    "record": Method(
        from_record,
        N_("Flows at the site itself"),
        N_("A record, a flow-duration curve or twelve monthly means."),
        N_("Least error with daily flows; about 13 % with monthly means"),
    ),
    "rating": Method(
        from_levels,
        N_("Water levels at the site"),
        N_("A year or more of levels, and four readings from low to high water."),
        N_("About 5 % on a stable bed, with low and high water measured"),
        N_(
            "Flows: each water level goes through a rating curve, Q = a (h − h0)^b, fitted to the readings by least "
            "squares on the logarithms. The flows are then averaged to days."
        ),
    ),
    "gauge": Method(
        from_gauge,
        N_("A gauge on a neighbouring river"),
        N_("Its record, with both catchment areas, or readings at the site on days that it covers. Both is best."),
        N_("About 8 % with six readings; 14 % by areas alone"),
        N_(
            "Flows: a neighbouring gauge's record times one factor. Unless it is typed, that is the geometric mean of "
            "each reading over the gauge's flow on its day, in which the ratio of the areas counts as two readings.",
            on_paper="Flows: a neighbouring gauge's record times one factor. Unless the author sets it, that factor "
            "compares each reading at the site with the gauge's flow on the same day. It is their geometric "
            "mean, in which the ratio of the catchments' areas counts as two readings.",
        ),
    ),
    "rain": Method(
        from_rain,
        N_("Daily or monthly rain"),
        N_("From a rain gauge or NASA POWER, with the catchment's area, and readings on days that it covers."),
        N_("About 10 % with daily rain and six readings; 27 % with none, or with monthly rain"),
        N_(
            "Flows: the rainfall model GR4J (Perrin et al. 2003). Of 300 seeded sets of parameters, the 15 that follow "
            "the readings best are averaged and scaled towards them; with under three readings, usual parameters "
            "stand, scaled likewise. Evaporation that is not given is by Oudin's formula. The model has no snow."
        ),
    ),
    "mip": Method(
        from_mip,
        N_("Dry-season readings in Nepal"),
        N_("The site's MIP region, and one or more readings from November to April."),
        N_("Not measured in Nepal: allow 45 % or more"),
        N_(
            "Flows: the region's MIP hydrograph (Civil Works Guidelines for Micro-Hydropower in Nepal, table A4), "
            "scaled by the readings from November to April and spread as for a steady river. Other readings move the "
            "wet months."
        ),
    ),
    "balance": Method(
        from_balance,
        N_("Only the yearly rain"),
        N_("With the catchment's area, latitude and temperature. It knows no seasons."),
        N_("For screening only: about 20 %, and often far more"),
        N_(
            "Flows: for screening only. The mean flow is by the Turc-Pike water balance, and is spread into high and "
            "low days without seasons. Any readings correct the mean and the spread. Evaporation that is not given is "
            "by Oudin's formula."
        ),
    ),
}


@remembered
def basis_of(project: Project) -> Basis:
    return METHODS[project.flow_source].basis(project)
