"""When the next reading is worth most."""

import numpy as np

from hydrodesk.i18n import MONTH_NAMES, tr
from hydrodesk.models.flows import monthly_means
from hydrodesk.models.mip import DRY_MONTHS
from hydrodesk.project.document import Project
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.ungauged.rating import shares_outside


def month_to_measure(project: Project) -> int | None:
    """From 1: the driest month until it or one beside it has a reading, then the one furthest from any reading."""
    river, source = river_of(project), project.flow_source
    if river.months is None:
        return None
    means = monthly_means(river.flows_m3s, river.months)
    months = [int(month) + 1 for month in np.argsort(means, kind="stable") if np.isfinite(means[month])]
    if source == "rating":
        below, above = shares_outside(project)
        return months[0] if below >= above else months[-1]
    months = [month for month in months if source != "mip" or month in DRY_MONTHS]
    measured = [each.day.month for each in project.readings if source != "mip" or each.day.month in DRY_MONTHS]

    def distance(month: int) -> int:
        return min((min((month - other) % 12, (other - month) % 12) for other in measured), default=12)

    return months[0] if distance(months[0]) > 1 else max(months, key=distance)


def next_measurement(project: Project) -> str:
    if (month := month_to_measure(project)) is None:
        return tr("Find daily rain or a gauge's daily record, and measure the flow in the driest month")
    return tr("Measure the flow at the site in {month}").format(month=tr(MONTH_NAMES[month - 1]))


def measuring_advice(project: Project) -> list[str]:
    """For the verdict, since costs may push the measuring off the short list of next steps, and a season won't wait."""
    return [] if project.flow_source == "record" else [next_measurement(project) + "."]
