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
# Shares of the network's price. From these, an own item can be the network, may be a notable piece of it, or is
# worth asking about whatever its name.
_WHOLE_SHARE = 0.25
_PIECE_SHARE = 0.1
_ANY_SHARE = 0.5
_WHOLE = re.compile(
    r"\b(networks?|(mini|micro|village|local)\W?grid|distribution|reticulation|r[ée]seaux?|rede?)\b"
    r"|\bli\w+ \w+ (meter|compteur)"
)
_PIECE = re.compile(
    r"\b((pole|meter|metering|line|wiring|cable|câble|poteau|compteur|branchement|ligne|poste|medidore)s?"
    r"|connections|raccordements|lv|bt|(low|basse) (voltage|tension))\b"
)
_FILLER = re.compile(
    r"\b(the|its|own|and|with|of|whole|village\w*|local|mini|electric\w*|électrique|power|house\w*|mv|mt"
    r"|l[ea]s?|des?|du|et|avec|\w)\b"
)


class OwnItems(NamedTuple):
    """What the user's own items come to: those that are the whole network, and the rest."""

    network: float
    others: float


def _names_the_network(name: str) -> bool:
    """It must name nothing else: a survey of the network is not the network."""
    rest, count = _WHOLE.subn("", name.lower())
    return bool(count) and not re.search(r"[^\W\d]{2}", _FILLER.sub("", _PIECE.sub("", rest)))


def _is_the_network(project: Project, name: str, cost: float) -> bool:
    """Each item is judged by itself, so that adding one never lowers the investment."""
    return _names_the_network(name) and cost >= _WHOLE_SHARE * _least_price(project)


def _items(project: Project, *, of_network: bool) -> list[tuple[str, float]]:
    items = zip((item.name for item in project.costs.added), added_costs(project), strict=True)
    return [(name, cost) for name, cost in items if _is_the_network(project, name, cost) == of_network]


def own_items(project: Project) -> OwnItems:
    return OwnItems(*(sum(cost for _, cost in _items(project, of_network=each)) for each in (True, False)))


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


def _least_price(project: Project) -> float:
    return _allowance(project) if (typed := project.minigrid.network_price) is None else typed


@default_for("minigrid.network_price")
def network_price_of(project: Project) -> float:
    return max(_allowance(project), own_items(project).network)


def network_cost(project: Project) -> float:
    """An own item that is the network lies within its price, and can only raise it."""
    return max(_least_price(project), own_items(project).network)


def is_network_assumed(project: Project) -> bool:
    return project.minigrid.network_price is None and _allowance(project) > own_items(project).network


def _may_be_in_allowance(name: str, share: float) -> bool:
    """`share` is the item's cost over the allowance."""
    is_piece = _WHOLE.search(name.lower()) or _PIECE.search(name.lower())
    return _names_the_network(name) or share >= (_PIECE_SHARE if is_piece else _ANY_SHARE)


def network_notices(project: Project) -> list[Notice]:
    key, notices = "minigrid.network_price", []
    if within := [name for name, _ in _items(project, of_network=True)]:
        cause = tr("Counted once, within the lines and meters: {items}.").format(items=", ".join(within))
        notices.append(info(cause, "costs.added", cure=tr("Rename an item that is something else.")))
    if not is_network_assumed(project):
        return notices
    cause = tr("The lines and meters are an allowance for {count} buildings.")
    if not _counted_buildings(project):
        cause = tr("The lines and meters are an allowance for {count} homes, which would use as much as this load.")
    cure = tr("Enter 0 to count only your own item.") if within else tr("Enter their price.")
    notices.append(assumption(cause.format(count=whole(buildings_of(project))), key, cure=cure))
    for name, cost in _items(project, of_network=False):
        if _may_be_in_allowance(name, cost / _allowance(project)):
            cause = tr("“{item}” is counted beside an allowance of {amount} {money} for the lines and meters.")
            cause = cause.format(item=name, amount=rounded(_allowance(project), 2), money=project.money.currency)
            cure = tr("Confirm that price, or enter what your own items leave out of it, which may be 0.")
            notices.append(warning(cause, key, cure=cure))
    return notices
