"""What turbines that are the project's only source need besides: their power line, and the user's own items."""

from collections.abc import Callable
from dataclasses import dataclass

from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.line import Line, line_for
from hydrodesk.subjects.wind.in_project import turbines_of

CONNECTION_KEYS = (
    *("works.line_km", "works.line_kv", "works.conductor", "works.line_difficulty"),
    *("losses.line_pct", "costs.added"),
)


@dataclass(frozen=True)
class Connection:
    """For one turbine. Its costs are its equal share, where several are built, and `line` is the line of them all.

    One that `is_refused` has no line that can carry this turbine.
    """

    line: Line | None = None
    cost: float = 0.0
    loss_share: float = 0.0
    is_refused: bool = False


def stands_alone(project: Project) -> bool:
    """Beside a river or in a mini-grid, the line and the own items are the whole project's, and are counted there."""
    return not (project.has_river or project.demand.isolated or project.series)


def connection_of(project: Project, peak_kw: float, mean_kw: float, mean_square_kw2: Callable[[], float]) -> Connection:
    """Without a typed length the turbine stands beside its user, and has no line. Raises if no line can carry it."""
    if not stands_alone(project):
        return Connection()
    count, own_items = max(turbines_of(project), 1), sum(added_costs(project))
    if not project.works.line_km:
        return Connection(None, own_items / count, (project.losses.line_pct or 0) / 100)
    line = line_for(project, count * peak_kw, count * mean_kw, count**2 * mean_square_kw2())
    return Connection(line, (line.cost + own_items) / count, line.loss_share)
