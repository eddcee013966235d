"""The report's chapter on the waterway."""

import math
from collections.abc import Mapping
from dataclasses import replace

from hydrodesk.i18n import N_, tr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.chapters import Chapter, Contribution
from hydrodesk.report.content import Part, Section
from hydrodesk.report.prose import joined
from hydrodesk.results import Figure, keyed
from hydrodesk.subjects.plant.automatic import loss_allowed_of
from hydrodesk.subjects.plant.bounds import head_of
from hydrodesk.subjects.plant.design import current_pipe, forebay_head_m, penstock_of
from hydrodesk.subjects.river.report import HYDRO
from hydrodesk.subjects.waterway.civil_result import describe_civil
from hydrodesk.subjects.waterway.result import describe_waterway
from hydrodesk.subjects.waterway.studies import WATERWAY

_BAR_PER_M = 0.0981


def _waterway(project: Project) -> Part:
    result = WATERWAY.describe(project)[0]
    # The first page has the drawing.
    shown = replace(result, figures=result.figures if current_pipe(project) else [], drawing=None)
    return Part(
        sections=[Section(tr(WATERWAY.title), shown, [waterway_opening(project, keyed(result))])],
        warnings=[*describe_waterway(project).notices, *describe_civil(project).notices],
        input_keys=["waterway.", "works.penstock"],
        methods=[tr(WATERWAY.method)],
    )


def waterway_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    if pipe := current_pipe(project):
        penstock = tr(
            "The penstock is {length} m long and {diameter} m wide inside ({material}). It loses {loss} m of head at "
            "full flow. Its wall bears {held} m, and a sudden stop adds a surge of {surge} m to the head."
        ).format(
            length=rounded(penstock_of(project)),
            diameter=rounded(pipe.diameter_m),
            material=pipe.name,
            loss=rounded(pipe.loss_m, 2),
            held=rounded(pipe.held_head_m),
            surge=rounded(pipe.surge_m, 2),
        )
        if pipe.sdr:
            text = tr("It is sold by its outside diameter, {size} mm, in SDR {ratio}, and must bear {pressure} bar.")
            bar = math.ceil(10 * _BAR_PER_M * (forebay_head_m(project) + pipe.surge_m)) / 10
            sold = text.format(size=pipe.outside_mm, ratio=rounded(pipe.sdr), pressure=rounded(bar))
            penstock = joined(penstock, sold)
    else:
        text = tr("The penstock has not been designed. It is taken to lose {share} % of the head.")
        penstock = "" if project.waterway.material != "none" else text.format(share=rounded(loss_allowed_of(project)))
    head = tr("Of the {gross} m of gross head, {net} m reach the turbine.")
    head = head.format(gross=rounded(head_of(project)), net=rounded(shown["net_head_m"].value or 0))
    trust = tr("The works below are sized by rules of thumb, to show their scale. They are not for building from.")
    return joined(head, penstock, trust)


# fmt: off
_TERMS = {
    N_("Forebay"): N_("The tank that feeds the penstock."),
    N_("Net head"): N_("The height that the water falls (the gross head), less what friction takes on the way."),
    N_("Penstock"): N_("The pipe that takes the water down to the turbine."),
}
# fmt: on
REPORT = Contribution([Chapter(HYDRO, _waterway)], terms=_TERMS)
