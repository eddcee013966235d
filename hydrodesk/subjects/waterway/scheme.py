"""The drawing of the scheme, from the project's own numbers."""

from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.models.power import capacity_kw
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Drawing, keyed, power_figure
from hydrodesk.results.drawing import Label
from hydrodesk.subjects.plant.automatic import design_flow_of, turbine_of, units_of
from hydrodesk.subjects.plant.bounds import head_of, other_head_loss
from hydrodesk.subjects.plant.design import (
    crest_of,
    current_design,
    current_line,
    current_loss,
    current_pipe,
    current_plant,
    forebay_head_m,
    line_length_of,
    net_head_m,
    penstock_of,
    penstocks_of,
)
from hydrodesk.subjects.plant.design_text import voltage_text
from hydrodesk.subjects.plant.inputs.costs import CONDUCTOR_NAMES
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.machines import headrace_of
from hydrodesk.subjects.plant.pipe import Pipe
from hydrodesk.subjects.waterway.civil_result import REACTION, describe_civil
from hydrodesk.subjects.waterway.section import KEYS, Outline, Section
from hydrodesk.units import shown_unit, shown_value

# A number stays on one line with its unit.
_SPACE = "\u00a0"


def _amount(value: float, unit: str, digits: int = 3) -> str:
    return f"{rounded(shown_value(value, unit), digits)}{_SPACE}{shown_unit(unit)}"


def _length(metres: float) -> str:
    return _amount(metres / 1000, "km") if metres >= 1000 else _amount(metres, "m")


def outside_text(pipe: Pipe) -> str:
    return tr("{diameter} outside").format(diameter=f"{pipe.outside_mm}{_SPACE}mm")


def scheme_drawing(project: Project) -> Drawing:
    head, pipe, works = head_of(project), current_pipe(project), project.works
    below_canal = forebay_head_m(project) / head
    outline = Outline(
        head_m=head,
        penstock_m=penstock_of(project),
        bore_m=pipe.diameter_m if pipe else 0.7 * design_flow_of(project) ** 0.5,
        canal_m=headrace_of(project).length_m,
        tunnel_m=works.tunnel_m,
        has_line=line_length_of(project) > 0,
        is_reaction=turbine_of(project) in REACTION,
        other_loss=1 - below_canal * (1 - other_head_loss(project)),
        pipe_loss=below_canal * current_loss(project),
        surge=pipe.surge_m / head if pipe else 0.0,
    )
    section, texts = Section(outline), _headworks(project, outline) | _lower_works(project, outline)
    # A click leads to an input that is on show.
    keys = {KEYS["canal"]: "works.soil_canal_m" if works.soil_canal_m else "works.rock_canal_m"}
    labels = []
    for part, at in section.anchors.items():
        title, *lines = filter(None, texts[part])
        label = Label(title, lines, at, "above", keys.get(KEYS[part], KEYS[part]))
        if part in ("energy", "surge"):
            label = replace(label, ink="energy" if part == "energy" else "surge")
        if part in ("head", "penstock", "powerhouse", "tailrace"):
            label = replace(label, place="left" if part == "head" else "below")
        labels.append(label)
    shapes = [replace(shape, key=keys.get(shape.key, shape.key)) for shape in section.shapes]
    is_any_assumed = any("*" in each.text for each in labels)
    note = tr("Long section, not to scale. * assumed") if is_any_assumed else tr("Long section, not to scale")
    return Drawing(tr("The scheme"), section.width, section.height, shapes, labels, note)


def _entered(project: Project, key: str, text: str) -> str:
    """Nothing for an input that does not count, and a star for one that is assumed."""
    return text + "*" * project.is_assumed(key) if project.applies(key) else ""


def _headworks(project: Project, outline: Outline) -> dict[str, list[str]]:
    civil = {key: figure.value or 0.0 for key, figure in keyed(describe_civil(project)).items()}
    works = project.works

    def by(first: str, second: str) -> str:
        return _SPACE.join([rounded(civil[first], 2), "×", _amount(civil[second], "m", 2)])

    crest = _entered(project, "works.crest_m", tr("crest {length}").format(length=_length(crest_of(project))))
    flood = tr("flood {flow}").format(flow=_amount(civil["flood_m3s"], "m³/s", 2)) if civil["flood_m3s"] else ""
    flood += "*" * bool(flood and project.waterway.flood_m3s is None)
    canal = _length(outline.canal_m)
    if fall := civil["canal_fall_m"]:
        canal = tr("{length}, falls {fall}").format(length=canal, fall=_amount(fall, "m", 2))
    # Beside a flood that needs more, an assumed crest would read as a design.
    crest *= works.crest_m is not None or civil["weir_length_m"] <= 1.001 * crest_of(project)
    return {
        "weir": [tr("Existing weir") if works.existing_dam else tr("Weir"), crest if works.crest_m != 0 else "", flood],
        "basin": [tr("Settling basin"), by("basin_length_m", "basin_width_m")],
        "canal": [tr("Canal"), canal, by("canal_width_m", "canal_depth_m")],
        "tunnel": [tr("Tunnel"), _length(outline.tunnel_m)],
        "forebay": [tr("Forebay"), _amount(civil["forebay_volume_m3"], "m³", 2)],
    }


def _lower_works(project: Project, outline: Outline) -> dict[str, list[str]]:
    line, pipe, head = current_line(project), current_pipe(project), outline.head_m
    net = net_head_m(project, current_loss(project))
    length = _entered(project, "works.penstock_m", _length(outline.penstock_m))
    penstock = [tr("Penstock") + f" × {penstocks_of(project)}" * (penstocks_of(project) > 1), length]
    if pipe:
        if pipe.sdr:
            size, wall = outside_text(pipe), f"SDR{_SPACE}{rounded(pipe.sdr)}"
        else:
            size, wall = _amount(pipe.diameter_m, "m"), tr("wall {wall}").format(wall=_amount(pipe.wall_mm, "mm"))
        penstock[1:] = [f"{length}, {pipe.name}", f"Ø{_SPACE}{size}, {wall}"]
    else:
        penstock.append(tr("not designed"))
    plant, design = current_plant(project), current_design(project)
    power = _SPACE.join(power_figure("", "", float(capacity_kw(plant, design)[0]), "").shown())
    units = f"{units_of(project)} × {tr(TURBINE_NAMES[turbine_of(project)])}"
    rise = project.losses.tailwater_m
    route = _entered(project, "works.line_km", _amount(line.length_km, "km", 2))
    gross = tr("Gross head {head}").format(head=_amount(head, "m", 4))
    return {
        "penstock": penstock,
        "powerhouse": [tr("Powerhouse"), units, f"{power}, {_amount(float(plant.full_flow_m3s(design)[0]), 'm³/s')}"],
        "tailrace": [tr("Tailrace"), tr("rises {height}").format(height=_length(rise)) if rise else ""],
        "line": [tr("Line"), f"{route}, {voltage_text(line.kv)}", tr(CONDUCTOR_NAMES[line.conductor])],
        "head": [gross, tr("net {head}").format(head=_amount(net, "m"))],
        "energy": [tr("Energy line"), f"−{_amount(head - net, 'm', 2)}"],
        "surge": [tr("Surge line"), f"+{_amount(outline.surge * head, 'm', 2)}"],
    }
