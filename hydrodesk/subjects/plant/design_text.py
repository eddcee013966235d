"""Why the automatic design is what it is, and its line, in words."""

from hydrodesk.i18n import N_, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.plant.choice import Rule, choice_of
from hydrodesk.subjects.plant.design import current_line
from hydrodesk.subjects.plant.inputs.costs import CONDUCTOR_NAMES
from hydrodesk.subjects.plant.supply import supply_of

_REASONS: dict[Rule, str] = {
    "npv": N_("Of the plants that can be built here, this one has the highest NPV."),
    "lcoe": N_("Of the plants that can be built here, this one has the lowest cost a kWh."),
    "energy": N_(
        "With no tariff given, this is the plant with the most energy whose cost a kWh is within 10 % of the lowest."
    ),
    "load": N_("This is the cheapest plant that carries the load and its peaks."),
    "quoted": N_("This is the plant that the quotation is for."),
    "usual": N_("No designs could be compared, so this one follows the rules of thumb."),
}


def design_reason(project: Project) -> str:
    """Empty where the design flow is typed."""
    if project.plant.design_flow_m3s is not None:
        return ""
    if (rule := choice_of(project).rule) == "load" and (supply := supply_of(project)) and supply.falls_short:
        return tr("This is the cheapest plant that serves as much of the load as the river allows.")
    return tr(_REASONS[rule])


def voltage_text(kv: float) -> str:
    return f"{rounded(kv)}\u00a0kV" if kv >= 1 else f"{rounded(1000 * kv)}\u00a0V"


def line_text(project: Project) -> str:
    """Empty without a line."""
    if not (line := current_line(project)).length_km:
        return ""
    text = tr("The line is {length} km of {conductor} at {voltage}. Its voltage drops by {drop} % at full power.")
    text = text.format(
        length=rounded(line.length_km, 2),
        conductor=tr(CONDUCTOR_NAMES[line.conductor]),
        voltage=voltage_text(line.kv),
        drop=rounded(100 * line.drop, 2),
    )
    ends = {1: tr("It has a transformer at the plant."), 2: tr("It has a transformer at each end.")}
    return f"{text} {ends.get(line.transformers, '')}".strip()
