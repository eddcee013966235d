"""The plant whose equipment cost is wanted: the project's own, or one that is typed in."""

from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.models.cost_equations import Sample
from hydrodesk.models.efficiency import Turbine
from hydrodesk.models.power import WATER_KN_M3, capacity_kw
from hydrodesk.models.selection import suggested_turbine
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of
from hydrodesk.subjects.plant.design import current_design, current_loss, current_plant, net_head_m
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.units import flow_text

# The median of the published plants. It gives the third of power, head and flow from the other two.
_KW_PER_M_M3S = 0.85 * WATER_KN_M3


@dataclass(frozen=True)
class Wanted:
    power_kw: float
    head_m: float
    flow_m3s: float
    turbine: Turbine
    is_typed: bool

    def sample(self, region: str) -> Sample:
        return Sample.of(self.power_kw, self.head_m, 1000 * self.flow_m3s, region=region, turbine=self.turbine)

    @property
    def summary(self) -> str:
        sizes = {"power": rounded(self.power_kw), "head": rounded(self.head_m), "flow": flow_text(self.flow_m3s)}
        text = tr("{turbine}, {power} kW, {head} m net, {flow}")
        return text.format(turbine=tr(TURBINE_NAMES[self.turbine]), **sizes)


def wanted_plant(project: Project) -> Wanted:
    typed = project.estimate
    try:
        return _typed(project) if typed.head_m or typed.flow_m3s or typed.power_kw else _current(project)
    except InputError as error:
        if error.key != "site.gross_head_m" and (error.key != "flows" or project.has_river):
            raise
        has_head = typed.head_m or project.site.gross_head_m
        cure = tr("Type a net head with a flow or a power here, or size a plant on the Plant sizing tab.")
        raise InputError(cure=cure, key="estimate.flow_m3s" if has_head else "estimate.head_m") from error


def _current(project: Project) -> Wanted:
    design, plant, turbine = current_design(project), current_plant(project), turbine_of(project)
    power = float(capacity_kw(plant, design)[0])
    head, flow = float(plant.net_head_m(design)[0]), float(plant.full_flow_m3s(design)[0])
    if not power:
        cause = tr("This turbine has no efficiency at this head and flow.")
        raise InputError(cause, "plant.turbine", cure=tr("Choose another type."))
    chosen = project.estimate.turbine or turbine
    return Wanted(power, head, flow, chosen, is_typed=chosen != turbine)


def _typed(project: Project) -> Wanted:
    power, head, flow = project.estimate.power_kw, project.estimate.head_m, project.estimate.flow_m3s
    if head is None:
        head = power / (_KW_PER_M_M3S * flow) if power and flow else net_head_m(project, current_loss(project))
    if flow is None:
        flow = power / (_KW_PER_M_M3S * head) if power else design_flow_of(project)
    turbine = project.estimate.turbine or suggested_turbine(head, flow)
    return Wanted(power or _KW_PER_M_M3S * head * flow, head, flow, turbine, is_typed=True)
