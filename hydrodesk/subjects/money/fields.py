"""The project's money, and what a change of it does to every subject's amounts."""

from typing import Annotated, Any, Self

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.numerals import significant
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import Frozen, InputSection, Number, amounts_in
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.inputs.finance import Finance, Money
from hydrodesk.subjects.money.inputs.risk import Risk


class Amount(Frozen):
    value: float
    currency: str
    year: int


class MoneyFields(ProjectBase):
    money: Annotated[Money, InputSection(N_("Money"))] = Field(default_factory=Money)
    finance: Annotated[Finance, InputSection(N_("Finance"))] = Finance()
    risk: Annotated[Risk, InputSection(N_("Risk"), searched=False)] = Risk()
    # Amounts that a change of money has converted, as first typed, so that a corrected rate corrects them too.
    # For a table only the money counts.
    as_entered: dict[str, Amount] = Field(default_factory=dict)

    @property
    def money_unit(self) -> str:
        return f"{self.money.currency} {self.money.price_year}"

    def with_value(self, key: str, value: Any) -> Self:
        project = super().with_value(key, value)
        if key in self.as_entered:
            others = {other: amount for other, amount in self.as_entered.items() if other != key}
            project = project.model_copy(update={"as_entered": others})
        return project if project.money == self.money else project._restated(self.money)

    def _restated(self, old: Money) -> Self:
        """New money converts the amounts that were entered in the old. It never relabels them."""
        project, as_entered = self, {}
        for key, spec in self.inputs().items():
            value = self.value(key)
            columns = amounts_in(spec) if value else []
            if not columns and not (isinstance(spec, Number) and spec.is_amount and value is not None):
                continue
            first = self.as_entered.get(key) or Amount(
                value=1 if columns else value, currency=old.currency, year=old.price_year
            )
            factor = conversion(self.money, first.currency, first.year).factor
            if columns:
                before = conversion(old, first.currency, first.year).factor
                project = project._with_value(key, [_converted(row, columns, before, factor) for row in value])
            else:
                project = project._with_value(key, first.value * factor)
            if (first.currency, first.year) != (self.money.currency, self.money.price_year):
                as_entered[key] = first
        return project.model_copy(update={"as_entered": as_entered})


def _converted(row: Frozen, columns: list[str], before: float, now: float) -> dict[str, Any]:
    """Back to each amount as typed, without the noise of the division, and from there to the new money."""
    return {name: significant(cell / before, 14) * now if name in columns and cell else cell for name, cell in row}
