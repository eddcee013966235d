"""The table of real plants, and what is doubtful in it."""

from collections.abc import Sequence

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.correlations import USUAL_EUR_PER_KW
from hydrodesk.notices import Notice, info, warning
from hydrodesk.project.document import Project
from hydrodesk.results import Cell, Column, Result, Table
from hydrodesk.subjects.equipment.inputs.real_plants import USE_NAMES, RealPlant, published_plants
from hydrodesk.subjects.equipment.real_plants import (
    Listed,
    efficiency_problem,
    figures_of,
    fitted_plants,
    label_names,
    listed_plants,
)
from hydrodesk.subjects.money.notices import rate_notices
from hydrodesk.subjects.place.labels import label_key

# Rows whose sizes and costs all lie this close are one plant.
_ALIKE = 0.03


def _problem(plant: RealPlant) -> str:
    return efficiency_problem(plant.power_kw, plant.head_m, plant.flow_m3s)


def plants_table(project: Project, listed: Sequence[Listed]) -> Table:
    names = label_names(project)

    def cells(each: Listed) -> list[Cell]:
        plant = each.plant
        labels = (plant.region, plant.country, plant.turbine)
        region, country, turbine = (names.get(label_key(label), label) if label else "" for label in labels)
        note = plant.note if each.is_own else tr(plant.note)
        return [
            *(plant.name, tr(USE_NAMES[each.use]), region, country, turbine),
            *(plant.power_kw, plant.head_m, plant.flow_m3s, plant.cost, plant.currency, plant.year),
            f"{_problem(plant)} {note}".strip(),
        ]

    texts = (tr("Name"), tr("Use"), tr("Region"), tr("Country"), tr("Turbine"))
    columns = [
        *(Column(title, digits=None) for title in texts),
        Column(tr("Power"), "kW", 7, zeros=False),
        Column(tr("Net head"), "m", 6, zeros=False),
        Column(tr("Flow"), "m³/s", 6, zeros=False),
        Column(tr("Cost"), digits=12, zeros=False),
        Column(tr("Currency"), digits=None),
        Column(tr("Year")),
        Column(tr("Note"), digits=None),
    ]
    title = tr_n("{count} plant", "{count} plants", len(listed)).format(count=len(listed))
    return Table(title, columns, list(map(cells, listed)))


def describe_plants(project: Project) -> Result:
    listed = listed_plants(project)
    notices = plant_notices(project, [each.plant for each in listed if each.use != "no"])
    if doubtful := [each.plant.name for each in listed if not each.is_own and _problem(each.plant)]:
        message = tr("Power, head and flow do not agree for {names}. The papers use these rows, so they are kept.")
        notices.append(info(message.format(names=", ".join(doubtful))))
    return Result(tables=[plants_table(project, listed)], notices=notices)


def plant_notices(project: Project, plants: Sequence[RealPlant]) -> list[Notice]:
    """What may spoil a result that rests on these plants."""
    published = set(published_plants())
    own = [plant for plant in plants if plant not in published]
    notices = rate_notices(project, [(plant.currency, plant.year) for plant in own])
    if doubtful := [plant.name for plant in own if _problem(plant)]:
        cause = tr("Power, head and flow do not agree for {names}.").format(names=_first_names(doubtful))
        notices.append(warning(cause, "plants.own", cure=tr("Check their units, or leave them out.")))
    low, high = USUAL_EUR_PER_KW
    if odd := [each.name for each in fitted_plants(project, own) if not low <= each.cost / each.power_kw <= high]:
        cause = tr("The cost per kW of {names} is not that of hydro equipment.").format(names=_first_names(odd))
        notices.append(warning(cause, "plants.own", cure=tr("Check for thousands, and the currency.")))
    figures = np.log([figures_of(plant) for plant in plants] or np.ones((0, 4)))
    is_alike = (np.abs(figures - np.log(figures_of(plant))) < _ALIKE for plant in own)
    if twins := [plant.name for plant, alike in zip(own, is_alike, strict=True) if alike.all(axis=1).sum() > 1]:
        cause = tr("{names}: nearly the same figures are listed twice, which flatters leave-one-out.")
        notices.append(warning(cause.format(names=_first_names(twins)), "plants.own", cure=tr("Keep one of each.")))
    return notices


def _first_names(names: Sequence[str]) -> str:
    return ", ".join([*(name or "?" for name in dict.fromkeys(names[:4])), *(["…"] if len(names) > 4 else [])])
