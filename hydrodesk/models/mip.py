"""Nepal's MIP regional hydrographs: BPC Hydroconsult, Civil Works Guidelines for Micro-Hydropower, table A4."""

from datetime import date

import numpy as np

# Each month's mean flow over April's, by region.
ORDINATES = {
    1: (2.40, 1.80, 1.30, 1, 2.30, 6.00, 14.50, 25.00, 16.50, 8.00, 4.10, 3.10),
    2: (2.24, 1.70, 1.33, 1, 1.21, 7.27, 18.18, 27.27, 20.91, 9.09, 3.94, 3.03),
    3: (2.71, 1.88, 1.38, 1, 1.88, 3.13, 13.54, 25.00, 20.83, 10.42, 5.00, 3.75),
    4: (2.59, 1.88, 1.38, 1, 2.19, 3.75, 6.89, 27.27, 20.91, 6.89, 5.00, 3.44),
    5: (2.42, 1.82, 1.36, 1, 0.91, 2.73, 11.21, 13.94, 10.00, 6.52, 4.55, 3.33),
    6: (2.03, 1.62, 1.27, 1, 2.57, 6.08, 24.32, 33.78, 27.03, 6.08, 3.38, 2.57),
    7: (3.30, 2.20, 1.40, 1, 3.50, 6.00, 14.00, 35.00, 24.00, 12.00, 7.50, 5.00),
}
DRY_MONTHS = (11, 12, 1, 2, 3, 4)


def ordinate(region: int, day: date) -> float:
    """By day, between the 15ths."""
    months = range(-1, 13)
    middles = [date(day.year + month // 12, month % 12 + 1, 15).toordinal() for month in months]
    return float(np.interp(day.toordinal(), middles, [ORDINATES[region][month % 12] for month in months]))
