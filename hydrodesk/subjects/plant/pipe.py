"""The project's penstock as the model takes it, one design's pipe, and why a pipe is refused."""

from dataclasses import dataclass, fields, replace

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Designs
from hydrodesk.models.penstock import FASTEST_M_S, Fault, Penstock
from hydrodesk.models.pipe_materials import MATERIALS, Material
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.inputs.plant import MATERIAL_KEYS, MATERIAL_NAMES, MATERIAL_PROPERTIES
from hydrodesk.subjects.plant.usual import usual_flow, usual_loss_pct


@dataclass(frozen=True)
class Pipe:
    """One design's, at its full flow. `size_mm` is the size that it is sold as, unless its diameter is typed."""

    material: Material
    size_mm: float | None
    count: int
    diameter_m: float
    wall_mm: float
    top_wall_mm: float
    velocity_m_s: float
    friction_loss_m: float
    fittings_loss_m: float
    wave_speed_m_s: float
    surge_m: float
    held_head_m: float
    mass_t: float

    @property
    def loss_m(self) -> float:
        return self.friction_loss_m + self.fittings_loss_m

    @property
    def name(self) -> str:
        return tr(MATERIAL_NAMES[self.material.name])

    @property
    def outside_mm(self) -> int:
        """What a plastic pipe is ordered by."""
        return round(1000 * self.diameter_m + 2 * self.wall_mm)

    @property
    def sdr(self) -> float | None:
        """A plastic pipe's outside diameter over its wall."""
        return 1000 * self.diameter_m / self.wall_mm + 2 if self.material.sdrs else None


def has_material_values(project: Project) -> bool:
    return any(project.value(key) is not None for key in MATERIAL_KEYS)


@remembered
def designed_penstock(project: Project) -> Penstock | None:
    """None where the typed share of the head stands in for a pipe."""
    waterway = project.waterway
    if waterway.material == "none":
        return None
    either = Penstock(
        (MATERIALS["steel"], MATERIALS["hdpe"]),
        project.works.penstock_m,
        project.works.penstocks,
        waterway.diameter_m,
        None,
        waterway.fittings_k,
        waterway.closure_s,
    )
    if waterway.material != "suited":
        material = MATERIALS[waterway.material]
    elif has_material_values(project):
        # A wall or a price holds for one material, so it is that of the usual plant's pipe.
        usual = Designs.of(1, usual_flow(project), head_of(project), usual_loss_pct(project) / 100)
        material = either.materials[either.pipes(usual).material[0]]
    else:
        return either
    typed = waterway.model_dump(include=set(MATERIAL_PROPERTIES), exclude_none=True)
    return replace(either, materials=(replace(material, **typed),), wall_mm=waterway.wall_mm)


def pipe_of(project: Project, design: Designs, max_ratio: float) -> Pipe | None:
    """For one design. None without a designed pipe, and an InputError if none fits."""
    penstock = designed_penstock(project)
    if penstock is None or penstock.length_m == 0:
        return None
    pipes = penstock.pipes(design, max_ratio)
    material = penstock.materials[pipes.material[0]]
    numbers = {each.name: float(getattr(pipes, each.name)[0]) for each in fields(Pipe)[3:]}
    sold_as = 1000 * numbers["diameter_m"] + 2 * numbers["wall_mm"] * bool(material.sdrs)
    pipe = Pipe(material, None if penstock.diameter_m else round(sold_as), int(pipes.count[0]), **numbers)
    if fault := Fault(pipes.fault[0]):
        raise _refusal(fault, pipe, design, penstock)
    return pipe


def _refusal(fault: Fault, pipe: Pipe, design: Designs, penstock: Penstock) -> InputError:
    head = float(design.gross_head_m[0])
    if fault == Fault.NO_WALL and penstock.wall_mm:
        key = "waterway.wall_mm"
        cause = tr("{material}: a wall of {wall} mm does not hold {head} m of head and its surge in a pipe this wide.")
        cure = tr("Thicken it, or leave it empty.")
    elif fault == Fault.NO_WALL:
        key = "waterway.material"
        cause = tr("{material}: no wall on sale holds {head} m of head and its surge in a pipe this wide.")
        cure = tr("Choose a stronger material, use more penstocks, or lengthen the closing time.")
    elif penstock.diameter_m:
        key = "waterway.diameter_m"
        cause = tr("A pipe of {diameter} m would lose {loss} m, over half of the {head} m of head.")
        cure = tr("Widen it, or leave its diameter empty.")
    else:
        key = "works.penstocks"
        cause = tr(
            "{material}: no size on sale keeps under {speed} m/s and within {share} % of the head. The widest, "
            "{diameter} m, runs at {velocity} m/s and loses {loss} m."
        )
        cure = tr(
            "Use more penstocks, allow more loss, choose another material, "
            "or at a low head enter a penstock length of 0."
        )
    numbers = {"head": head, "diameter": pipe.diameter_m, "loss": pipe.loss_m, "velocity": pipe.velocity_m_s}
    numbers |= {"wall": pipe.wall_mm, "speed": FASTEST_M_S, "share": 100 * design.penstock_loss[0]}
    texts = {name: rounded(each) for name, each in numbers.items()}
    return InputError(cause.format(material=pipe.name, **texts), key, cure=cure)
