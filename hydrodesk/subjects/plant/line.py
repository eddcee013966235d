"""The project's power line as the model takes it, one plant's line, and why a line is refused."""

from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.line import CONDUCTORS, LINE_MONEY, LOW_VOLTAGE_KV, TRANSFORMER_LOSS, ConductorName, Route
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.plant.bounds import given_km
from hydrodesk.subjects.plant.inputs.costs import CONDUCTOR_NAMES

# As RETScreen's item 9.
_INSTALLED = 1.15


@dataclass(frozen=True)
class Line:
    """At its peak. `cost` is in the project's money, with the transformers, and `loss_share` is of the energy sent."""

    kv: float
    conductor: ConductorName
    length_km: float
    transformers: int
    amperes: float
    drop: float
    cost: float
    loss_share: float


def route_for(project: Project, load_kw: float | None = None, mean_square_kw2: float = 0.0) -> Route:
    """For a load with this peak and mean square, or without one for each design's own power."""
    works = project.works
    conductor = works.conductor if project.applies("works.conductor") else None
    length_km = given_km(project, "line_km")
    route = Route(length_km, works.line_kv, conductor, 1 + project.demand.isolated, works.line_difficulty)
    return replace(route, load_kw=load_kw, loss_factor=mean_square_kw2 / load_kw**2) if load_kw else route


def line_for(project: Project, peak_kw: float, mean_kw: float, mean_square_kw2: float) -> Line:
    """For any source with this power. Raises an InputError if no line can carry it."""
    route = route_for(project, peak_kw, mean_square_kw2)
    check_line(route, peak_kw)
    line = line_on(project, route, mean_kw, mean_square_kw2)
    if (typed := project.losses.line_pct) is not None:
        return replace(line, loss_share=typed / 100)
    return replace(line, loss_share=line.loss_share + TRANSFORMER_LOSS * line.transformers)


def line_on(project: Project, route: Route, mean_kw: float, mean_square_kw2: float) -> Line:
    """The route's line for its `load_kw`, sound or not. Its loss is without the transformers'."""
    lines = route.lines(np.array([route.load_kw]))
    euros = lines.length_km * lines.eur_per_km + _INSTALLED * lines.transformers * lines.transformer_eur
    return Line(
        kv=float(lines.kv[0]),
        conductor=list(CONDUCTORS)[lines.conductor[0]],
        length_km=float(lines.length_km[0]),
        transformers=int(lines.transformers[0]),
        amperes=float(lines.amperes[0]),
        drop=float(lines.drop[0]),
        cost=float(euros[0]) * conversion(project.money, *LINE_MONEY).factor,
        loss_share=float(lines.loss_per_kw[0]) * mean_square_kw2 / mean_kw if mean_kw else 0.0,
    )


def check_line(route: Route, peak_kw: float) -> None:
    """Raises an InputError if no line on this route carries the plant."""
    if route.conductor and route.kv and route.kv > LOW_VOLTAGE_KV and not CONDUCTORS[route.conductor].is_bare:
        cause = tr("A bundled cable (ABC) is made for 1 kV at most.")
        raise InputError(cause, "works.conductor", cure=tr("Choose a bare conductor (ACSR), or leave it automatic."))
    peak = np.array([route.load_kw or peak_kw])
    if (lines := route.lines(peak)).is_sound[0]:
        return
    name = list(CONDUCTORS)[lines.conductor[0]]
    if lines.amperes[0] > CONDUCTORS[name].amperes:
        why = tr("It would take {current} A, and {conductor} bears {most} A.")
    else:
        why = tr("With {conductor} the voltage would drop by {drop} %.")
    numbers = {"length": lines.length_km[0], "voltage": lines.kv[0], "power": peak[0], "current": lines.amperes[0]}
    numbers |= {"most": CONDUCTORS[name].amperes, "drop": min(100 * lines.drop[0], 100)}
    cause = tr("{length} km of line at {voltage} kV cannot carry {power} kW.") + " " + why
    cause = cause.format(conductor=tr(CONDUCTOR_NAMES[name]), **{key: rounded(each) for key, each in numbers.items()})
    if (free := replace(route, kv=None, conductor=None).lines(peak)).is_sound[0]:
        cure = tr("Leave the voltage and the conductor automatic, which gives {voltage} kV.")
        key = "works.conductor" if route.conductor else "works.line_kv"
        raise InputError(cause, key, cure=cure.format(voltage=rounded(free.kv[0])))
    raise InputError(cause, "works.line_km", cure=tr("Check its length, or enter a smaller design flow."))
