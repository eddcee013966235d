"""A list of real plants, previewed and entered."""

from functools import partial

import numpy as np

from hydrodesk.i18n import plain, tr, tr_n
from hydrodesk.notices import info
from hydrodesk.project.declare import checked
from hydrodesk.project.document import Project
from hydrodesk.project.origin import Origin
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.tables.source import Source
from hydrodesk.results import Axis, Chart, Result, Series
from hydrodesk.studies.imported import Imported, facts_of
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.equipment.inputs.real_plants import USE_NAMES, RealPlant
from hydrodesk.subjects.equipment.readers.reader import read_plants
from hydrodesk.subjects.equipment.real_plants import Listed, new_plants, with_plants
from hydrodesk.subjects.equipment.real_plants_result import plant_notices, plants_table
from hydrodesk.subjects.money.inputs.rates import currencies, nearest_rate


def import_plants(source: Source, answers: Answers, project: Project) -> Imported:
    rates, year = project.money.rates, project.money.price_year
    per_euro = {code: nearest_rate(rates, code, year).per_euro for code in currencies(rates)}
    reading, listed = read_plants(source, answers, per_euro), []
    uses = {plain(word(name)): use for word in (tr, str) for use, name in USE_NAMES.items()}
    for line, fields in reading.plants.items():
        use = uses.get(plain(str(fields.pop("use", None))), "yes")
        listed.append(Listed(checked(RealPlant, tr("Line {line}").format(line=line), **fields), True, use))
    plants, origin = [each.plant for each in listed], Origin.of(reading.account)

    # This refuses a list that the project has no room for.
    entered = with_plants(project, listed)
    notices = origin_notices(origin, "plants.own") + plant_notices(project, plants)
    if repeated := len(plants) - len(new_plants(project, listed)):
        message = tr_n(
            "{count} of these plants is in the project already, and is not added again.",
            "{count} of these plants are in the project already, and are not added again.",
            repeated,
        )
        notices.append(info(message.format(count=repeated)))
    if corrected := len(project.plants.own) + len(plants) - repeated - len(entered.plants.own):
        message = tr("Plants of yours with the same name and sizes, which take the file's cost: {count}.")
        notices.append(info(message.format(count=corrected)))
    powers, costs = np.array([(plant.power_kw, plant.cost) for plant in plants]).T
    x, y = Axis(tr("Power"), "kW", "log"), Axis(tr("Cost, as in the file"), scale="log")
    chart = Chart(tr("Cost against power"), x, y, [Series(tr("Plants"), powers, costs, "points")])
    table = plants_table(project, listed)
    facts = facts_of(origin, len(plants), float(costs.mean()), plants=[plant.model_dump() for plant in plants])
    preview = Result(charts=[chart], tables=[table], notices=notices)
    return Imported(table.title, preview, facts, partial(with_plants, listed=listed))
