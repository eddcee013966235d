"""The rainfall model GR4J (Perrin et al. 2003, second-hand), for many members at once, in mm a day. It has no snow."""

import numpy as np

from hydrodesk.models.arrays import Floats, Ints

# A member is x1, x2 and x3 in mm, x4 in days, and a factor on the rain.
USUAL_MEMBER = (350, 0, 90, 1.7, 1)
MEMBERS = 300
KEPT = 15
WARM_UP_DAYS = 730
_BLOCK_DAYS = 200


def draw_members() -> Floats:
    """A Latin hypercube over HydroDesk's own ranges, one member to a row."""
    random = np.random.default_rng(0)
    shares = [(random.permutation(MEMBERS) + random.random(MEMBERS)) / MEMBERS for _ in range(5)]
    x1, x2, x3, x4, rain = shares
    return np.column_stack([100 * 12**x1, -3 + 4.5 * x2, 20 * 15**x3, 1.1 + 1.8 * x4, 0.8 * (1.25 / 0.8) ** rain])


def runoff_mm(rain_mm: Floats, pet_mm: Floats, members: Floats, warm_up_days: int) -> Floats:
    """A row for each day and a column for each member. The record's first days warm the stores up."""
    rain, pet = (np.concatenate([each[:warm_up_days], each]) for each in (rain_mm, pet_mm))
    x1, x2, x3, x4, factor = members.T.copy()
    uh1, uh2 = _unit_hydrographs(x4)
    # How full the two stores are, and the water still on its way.
    production, routing, earlier = np.full(len(x1), 0.3), np.full(len(x1), 0.5), np.zeros((len(uh1), len(x1)))
    runoff = np.empty((len(rain), len(x1)))
    # Only the stores need a step a day. All else is done a block at a time, which stays in the processor's cache.
    for start in range(0, len(rain), _BLOCK_DAYS):
        block = slice(start, start + _BLOCK_DAYS)
        excess, production = _produce((rain[block, None] * factor - pet[block, None]) / x1, production)
        excess = np.concatenate([earlier, excess * x1])
        lagged = [excess[len(uh1) - lag : len(excess) - lag] for lag in range(len(uh1))]
        routed, direct = (sum(map(np.multiply, weights, lagged)) / x3 for weights in (0.9 * uh1, 0.1 * uh2))
        flows, routing = _route(routed, direct, x2 / x3, routing)
        runoff[block], earlier = flows * x3, excess[-len(uh1) :]
    return runoff[len(rain) - len(rain_mm) :]


def _unit_hydrographs(x4: Floats) -> tuple[Floats, Floats]:
    time = np.minimum(np.arange(np.ceil(2 * x4.max()) + 1)[:, None] / x4, 2)
    both = np.where(time <= 1, time**2.5 / 2, 1 - (2 - time) ** 2.5 / 2)
    return np.diff(np.minimum(time, 1) ** 2.5, axis=0), np.diff(both, axis=0)


def _drained(level: Floats, scale: float = 1.0) -> Floats:
    return np.asarray(level / np.sqrt(np.sqrt(1 + np.square(np.square(scale * level)))))


def _produce(net: Floats, level: Floats) -> tuple[Floats, Floats]:
    """The water that leaves the soil each day, and its last level. All are shares of x1."""
    signed = np.tanh(net)
    wet, dry = np.maximum(signed, 0), np.maximum(-signed, 0)
    before, filled, after = np.empty((3, *net.shape))
    # Perrin's equations for a wet and for a dry day, each solved for the new level, make one fraction.
    for day, (kept, added, slope, base) in enumerate(zip(1 - dry, wet, signed, 1 + dry, strict=True)):
        before[day] = level
        filled[day] = level = (kept * level + added) / (slope * level + base)
        after[day] = level = _drained(level, 4 / 9)
    return np.where(net > 0, net - (filled - before), 0) + filled - after, level


def _route(routed: Floats, direct: Floats, exchange: Floats, level: Floats) -> tuple[Floats, Floats]:
    """Each day's flow, and the store's last level. All are shares of x3."""
    gained, filled, after = np.empty((3, *routed.shape))
    for day, inflow in enumerate(routed):
        gained[day] = gain = exchange * level * np.square(level) * np.sqrt(level)
        filled[day] = level = np.maximum(level + inflow + gain, 0)
        after[day] = level = _drained(level)
    return filled - after + np.maximum(direct + gained, 0), level


def conditioned_mm(ensemble: Floats, days: Ints, readings_mm: Floats) -> Floats:
    """The mean of the members that follow the readings best, drawn towards them. HydroDesk's own rule."""
    # Keeps a dry day from outweighing the rest.
    floor = max(0.02 * float(np.median(ensemble.mean(axis=0))), 1e-9)
    residuals = np.log((readings_mm[:, None] + floor) / (ensemble[days] + floor))
    mean = ensemble[:, np.argsort((residuals**2).sum(axis=0), kind="stable")[:KEPT]].mean(axis=1)
    mean_residuals = np.log((readings_mm + floor) / (mean[days] + floor))
    return np.asarray(mean * np.exp(mean_residuals.sum() / (len(days) + 2)))
