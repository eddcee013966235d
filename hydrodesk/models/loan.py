"""A loan of 1, year by year, from its first draw to its last payment: a level annuity, or equal principal."""

from dataclasses import dataclass

import numpy as np

from hydrodesk.models.arrays import Floats, Ints


@dataclass(frozen=True)
class Loan:
    """`interest` during construction is not paid but added to the `balance`, which is that at each year's end."""

    drawn: Floats
    interest: Floats
    payment: Floats
    balance: Floats
    construction_interest: float


def loan_of(year: Ints, rate: float, term: int, grace: int, *, equal_principal: bool) -> Loan:
    """It is drawn in equal parts in the years up to 0. The `grace` years, with interest only, count within `term`.

    Over several years of construction, each year's draw bears half a year's interest. One year is SAM's model, in
    which the investment already holds that interest.
    """
    building = year <= 0
    drawn = building / building.sum()
    on_draws = drawn * (rate / 2 if building.sum() > 1 else 0)
    grown = np.cumsum((1 + rate) ** np.arange(building.sum())) * (drawn[0] + on_draws[0])
    instalments = term - grace
    left = np.clip(term - year, 0, instalments)
    annuities = np.append(0, np.cumsum((1 + (0.0 if equal_principal else rate)) ** -np.arange(1.0, instalments + 1)))
    balance = grown[-1] * annuities[left] / annuities[-1]
    balance[building] = grown
    opening = np.append(0, balance[:-1])
    interest = rate * opening + on_draws
    return Loan(drawn, interest, ~building * (opening - balance + interest), balance, float(grown[-1]) - 1)
