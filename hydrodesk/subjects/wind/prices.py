"""What a wind turbine and its tower cost, in the project's money."""

from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.wind.inputs.turbines import WindTurbine
from hydrodesk.subjects.wind.inputs.wind import TurbinePrice

# Rough prices of our own for a 1 kW turbine, and how they grow with its rated power. No source backs them.
_ROUGH_MONEY = ("EUR", 2026)
_ROUGH_TURBINE = 6000
_TURBINE_EXPONENT = 0.85
_ROUGH_TOWER_PER_M = 150
_TOWER_EXPONENT = 0.5


@dataclass(frozen=True)
class Price:
    turbine: float
    tower_per_m: float
    is_assumed: bool
    lacks_only_tower: bool

    @property
    def status(self) -> str:
        return tr("Tower assumed") if self.lacks_only_tower else tr("Assumed") if self.is_assumed else tr("Entered")

    def investment(self, hub_m: float) -> float:
        return self.turbine + self.tower_per_m * hub_m


class Prices:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._rough = conversion(project.money, *_ROUGH_MONEY).factor

    def rough_turbine(self, rated_kw: float) -> float:
        """6,000 P^0.85 euros of 2026 for P rated kW, in the project's money. An assumption, without the tower."""
        return float(self._rough * _ROUGH_TURBINE * rated_kw**_TURBINE_EXPONENT)

    def rough_installed(self, rated_kw: float, hub_m: float) -> float:
        """For a turbine of which only the size is known."""
        tower = _ROUGH_TOWER_PER_M * rated_kw**_TOWER_EXPONENT * hub_m
        return float(self._rough * (_ROUGH_TURBINE * rated_kw**_TURBINE_EXPONENT + tower))

    def of(self, turbine: WindTurbine) -> Price:
        """Its own quotation first, then the prices for all turbines, then the rough ones."""
        wind = self._project.wind
        price, tower = wind.price_per_kw and wind.price_per_kw * turbine.rated_kw, wind.tower_per_m
        if quoted := next((each for each in reversed(wind.prices) if turbine.is_named(each.turbine)), None):
            factor = conversion(self._project.money, quoted.currency, quoted.year).factor
            price, tower = quoted.amount * factor, tower if quoted.tower_per_m is None else quoted.tower_per_m * factor
        return Price(
            price or self.rough_turbine(turbine.rated_kw),
            self._rough * _ROUGH_TOWER_PER_M * turbine.rated_kw**_TOWER_EXPONENT if tower is None else tower,
            is_assumed=price is None or tower is None,
            lacks_only_tower=price is not None and tower is None,
        )


def draft_price(project: Project, turbine: WindTurbine) -> TurbinePrice | None:
    """A row for the user to complete, without our guess, which would pass for theirs. None if there is one already."""
    if any(turbine.is_named(each.turbine) for each in project.wind.prices):
        return None
    money = project.money
    row = TurbinePrice(turbine=turbine.name, amount=1, currency=money.currency, year=money.price_year)
    return row.model_copy(update={"amount": None})
