"""An invented village's load, and the files that meters make of it."""

from datetime import datetime, timedelta

import numpy as np

from hydrodesk.subjects.minigrid.readers.load import read_load
from tests.builders import read

# A Monday.
START = datetime(2021, 3, 1)
NEW_YEAR = datetime(2021, 1, 1)
DAY = np.array([3, 3, 2, 3, 2, 3, 4, 3, 4, 5, 4, 5, 4, 5, 4, 3, 4, 5, 8, 12, 10, 6, 4, 3.0])


def hours(days):
    """In kW. Each is a multiple of 0.12, so that a file keeps any part of it exactly."""
    return 0.12 * (8 * np.tile(DAY, days) + np.random.default_rng(1).integers(0, 8, 24 * days))


def readings(kw, step=60, start=START):
    """The start and the power of each interval."""
    return [(start + timedelta(minutes=step * row), power) for row, power in enumerate(kw.repeat(60 // step).tolist())]


def text(head, line, kw, step=60, start=START):
    return "\n".join([head, *(line(time, power) for time, power in readings(kw, step, start))]) + "\n"


def dated(heading, kw, step=60, start=START):
    return text(f"time,{heading}", lambda time, power: f"{time},{power:.3f}", kw, step, start)


def load_of(content, days, start=START, **options):
    """So many days of the year that was read."""
    first = 24 * (start.timetuple().tm_yday - 1)
    return read(content, read_load, **options).values[first : first + 24 * days]
