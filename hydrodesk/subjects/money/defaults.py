"""The finance inputs that are worked out when left empty."""

from collections.abc import Sequence

from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import Defaults, default_for
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.inputs.contract import Season, fill_the_year
from hydrodesk.subjects.place.defaults import DEFAULTS as PLACE_DEFAULTS


@default_for("finance.tariff")
def _asked_tariff(project: Project) -> float:
    """In the money of a fixed year, or the choice of a price year would change the verdict.

    Seasons that fill the year leave it no use but to name the break-even tariff: that of the cheapest then.
    """
    if fill_the_year(seasons := project.finance.seasons):
        return _cheapest(seasons)
    return significant(0.10 * conversion(project.money, "EUR", 2026).factor, 4)


def tariff_of(project: Project) -> float:
    """An owner who uses the power sells none, whatever was typed for other users."""
    return _asked_tariff(project) if project.applies("finance.tariff") else 0.0


def sells_nothing(project: Project) -> bool:
    """The owner uses the power. A clinic or a school says so by a tariff of 0."""
    is_free = project.finance.tariff == 0 and not any(each.tariff for each in project.finance.seasons)
    return is_free or not project.applies("finance.tariff")


def _cheapest(seasons: Sequence[Season]) -> float:
    return min((season.tariff for season in seasons if season.tariff), default=0.0)


def named_tariff(project: Project) -> float:
    """The one that the break-even tariff stands beside. Where only the seasons pay, that of the cheapest."""
    return tariff_of(project) or _cheapest(project.finance.seasons)


def tariff_is_assumed(project: Project) -> bool:
    is_open = project.applies("finance.tariff") and project.is_assumed("finance.tariff")
    return is_open and not fill_the_year(project.finance.seasons)


@default_for("finance.co2_kg_kwh")
def co2_of(project: Project) -> float:
    return 0.8 if project.demand.isolated else 0.5


DEFAULTS = Defaults(PLACE_DEFAULTS, _asked_tariff, co2_of)
