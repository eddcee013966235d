"""What an isolated grid can take. HydroDesk's own rule, unverified: no published case checks it."""

import numpy as np

from hydrodesk.models.arrays import Floats


def delivered_kw(power_kw: Floats, load_kw: Floats) -> Floats:
    """The day's mean of min(load, power), for a power that is steady all day and a load for each equal period."""
    steps = np.append(0.0, np.unique(load_kw))
    return np.asarray(np.interp(power_kw, steps, np.minimum(steps[:, None], load_kw).mean(axis=1)))
