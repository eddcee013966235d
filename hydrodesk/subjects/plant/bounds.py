"""What the site allows any design: its head, and the flows worth trying."""

from typing import Literal

from hydrodesk.i18n import tr
from hydrodesk.models.by_size import usual_kw
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.plant.inputs.plant import DESIGN_FLOW_RANGE_M3S
from hydrodesk.subjects.river.flows import flowing_river

# The automatic design may go this far beyond the largest flow, as where its best type needs more water.
HEADROOM = 1.5


def other_head_loss(project: Project) -> float:
    """The share of the gross head lost outside the penstock."""
    tunnel_pct = project.works.tunnel_loss_pct if project.applies("works.tunnel_loss_pct") else 0.0
    return (project.losses.other_pct + tunnel_pct) / 100


def given_km(project: Project, name: Literal["road_km", "line_km"]) -> float | None:
    """As typed, or else as quoted for: a length that went on following the size would scale its quotation."""
    length: float | None = getattr(project.works, name)
    for each in project.costs.items if length is None and project.costs.model == "formula" else ():
        if each.item == (Item.ROAD if name == "road_km" else Item.LINE) and each.included and each.quotation:
            length = getattr(each.quotation.design, name)
    return length


@default_for("site.gross_head_m")
def head_of(project: Project) -> float:
    raise InputError(tr("There is no head yet."), "site.gross_head_m", cure=tr("Enter the site's gross head."))


def as_design_flow(flow_m3s: float) -> float:
    low, high = DESIGN_FLOW_RANGE_M3S
    return min(max(flow_m3s, low), high)


def usual_design_flow(project: Project) -> float:
    """The rule of thumb: the flow exceeded 30 % of the time, but more in a river that is nearly dry by then."""
    river = flowing_river(project)
    # Rounded, so that the value shown is the value used.
    return as_design_flow(significant(max(river.available_at(30), river.mean_available_m3s / 2), 3))


def flow_for_power(project: Project, kw: float) -> float:
    """About the design flow that gives it."""
    head = head_of(project)
    guess = kw / (7 * head)
    return as_design_flow(significant(guess * kw / float(usual_kw(guess, head)), 3))


def smallest_flow(project: Project) -> float:
    return as_design_flow(flowing_river(project).mean_available_m3s / 10)


def largest_flow(project: Project) -> float:
    river = flowing_river(project)
    # A river that flows only in rare floods has nothing at 5 %.
    return as_design_flow(max(river.available_at(5), 2 * river.mean_available_m3s))
