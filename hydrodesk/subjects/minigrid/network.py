"""The village's own lines and meters, counted once: as an allowance, a typed price, or the user's own items."""

import re
from typing import NamedTuple

from hydrodesk.i18n import tr
from hydrodesk.models.hours import DAYS
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded, significant, whole
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.minigrid.year import load_of
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.plant.cost_model import added_costs
from hydrodesk.subjects.plant.load import line_loss_of, users_of

# In euros of 2026, with the meter. docs/methods-minigrid.md says where it comes from.
_PER_BUILDING = 480
_TIER_3_KWH_A_DAY = 1.02
# An own item that costs this share of the allowance could be the network under another name.
_LIKE_A_NETWORK = 0.5
_WHOLE = re.compile(
    r"\b(network|(mini-?)?grid|distribution|reticulation|r[ée]seaux?|rede?)\b|li\w+ \w+ (meter|compteur)"
)
_PIECE = re.compile(r"\b((pole|meter|metering|poteau|compteur|branchement|connection|poste|medidore)s?|lv|bt)\b")
_OTHER = re.compile(r"\b(roads?|routi\w+|water|eau|irrigation|agua|água|phone|mobile|gsm|flow)\b")


class OwnItems(NamedTuple):
    """What the user's own items come to: those named as the network, as a piece of it, and the rest."""

    network: float
    pieces: float
    others: float


def _kind(name: str) -> str:
    if _OTHER.search(name := name.lower()):
        return "others"
    return "network" if _WHOLE.search(name) else "pieces" if _PIECE.search(name) else "others"


def own_items(project: Project) -> OwnItems:
    items = [(_kind(item.name), cost) for item, cost in zip(project.costs.added, added_costs(project), strict=True)]
    return OwnItems(*(sum(cost for kind, cost in items if kind == wanted) for wanted in OwnItems._fields))


def _counted_buildings(project: Project) -> int:
    return 0 if project.series else sum(each.count for each in users_of(project) if each.key != "street_lights")


def buildings_of(project: Project) -> int:
    """A load that is not built up from users is taken as that of tier 3 homes, unless its owner uses it."""
    if (counted := _counted_buildings(project)) or sells_nothing(project):
        return counted
    metered_kwh = float(load_of(project).sum()) / DAYS * (1 - line_loss_of(project) / 100)
    return max(round(metered_kwh / _TIER_3_KWH_A_DAY), 1)


def _allowance(project: Project) -> float:
    return significant(_PER_BUILDING * buildings_of(project) * conversion(project.money, "EUR", 2026).factor, 6)


@default_for("minigrid.network_price")
def network_price_of(project: Project) -> float:
    own = own_items(project)
    return own.network + own.pieces if own.network else max(_allowance(project), own.pieces)


def network_cost(project: Project) -> float:
    """Own items that are the network, or pieces of it, lie within its price and do not come on top."""
    own = own_items(project)
    return max(network_price_of(project), own.network + own.pieces)


def is_network_assumed(project: Project) -> bool:
    own = own_items(project)
    return project.minigrid.network_price is None and network_cost(project) > own.network + own.pieces


def network_notices(project: Project) -> list[Notice]:
    key, notices = "minigrid.network_price", []
    items = list(zip(project.costs.added, added_costs(project), strict=True))
    if within := [item.name for item, _ in items if _kind(item.name) != "others"]:
        cause = tr("Counted once, within the lines and meters: {items}.").format(items=", ".join(within))
        notices.append(info(cause, "costs.added", cure=tr("Rename an item that is something else.")))
    if not is_network_assumed(project):
        return notices
    cause = tr("The lines and meters are an allowance for {count} buildings.")
    if not _counted_buildings(project):
        cause = tr("The lines and meters are an allowance for {count} homes, which would use as much as this load.")
    notices.append(assumption(cause.format(count=whole(buildings_of(project))), key, cure=tr("Enter their price.")))
    for item, cost in items:
        if _kind(item.name) == "others" and cost >= _LIKE_A_NETWORK * _allowance(project):
            cause = tr("“{item}” is counted beside an allowance of {amount} {money} for the lines and meters.")
            cause = cause.format(item=item.name, amount=rounded(_allowance(project), 2), money=project.money.currency)
            notices.append(warning(cause, key, cure=tr("Confirm that price, or enter 0 if this item is the network.")))
    return notices
