"""A Pelton set's price, read from a table of the recommended estimator's answers for the published plants.

The estimator itself is too slow for a search. `python -m tests.generated` writes the table, and a test compares them.
"""

from functools import cache

import numpy as np

from hydrodesk.models.arrays import Floats, Ints
from hydrodesk.paths import shipped_table

PELTON_MONEY = ("EUR", 2016)
POWERS_KW = np.geomspace(0.1, 1e6, 22)
HEADS_M = np.geomspace(3, 1500, 10)


@cache
def _log_prices(region: str) -> Floats:
    """A row for each head. A region without plants of its own has the rows without a name."""
    rows = list(shipped_table("pelton-prices.csv"))
    known = region if any(row["region"] == region for row in rows) else ""
    return np.log([[float(cell) for cell in list(row.values())[2:]] for row in rows if row["region"] == known])


def _place(axis: Floats, values: Floats) -> tuple[Ints, Floats]:
    """The cell that each value is in, or the nearest, and how far along it."""
    place = np.log(values / axis[0]) / np.log(axis[1] / axis[0])
    cell = np.clip(place.astype(np.int64), 0, len(axis) - 2)
    return cell, place - cell


def pelton_price(region: str, power_kw: Floats, net_head_m: Floats) -> Floats:
    """Turbine, generator and controls, interpolated in logarithms."""
    table, (row, up), (column, along) = _log_prices(region), _place(HEADS_M, net_head_m), _place(POWERS_KW, power_kw)
    low, high = (table[at, column] * (1 - along) + table[at, column + 1] * along for at in (row, row + 1))
    return np.asarray(np.exp(low * (1 - up) + high * up))
