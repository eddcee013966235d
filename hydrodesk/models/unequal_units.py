"""The best sharing of a flow between one small unit and its larger fellows. HydroDesk's own rule."""

import numpy as np

from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.efficiency import RATIO_MARGIN, Curve

# The best sharing is at an end of its range or on a flat top, so a few trials come within 0.2 % of it.
_TRIALS = np.linspace(0, 1, 9)[:, None]


def best_sharing(
    curve: Curve, designs: Designs, net_head_m: Floats, large: int, small: int, available_m3s: Floats
) -> tuple[Floats, Floats]:
    """The flow taken with so many units of each size running, and the most that flow times efficiency can be.

    Rows are designs and columns flows. The large units share their part equally.
    """
    large_m3s, small_m3s, head = designs.large_flow_m3s[:, None], designs.small_flow_m3s[:, None], net_head_m[:, None]
    rated = large * large_m3s + small * small_m3s
    taken = np.minimum(available_m3s, curve.max_ratio * rated)
    ratio = taken / rated
    useful = sum(
        count * flow * ratio * curve.efficiency(ratio, flow, head)
        for count, flow in ((large, large_m3s), (small, small_m3s))
        if count
    )
    useful = np.where(ratio < curve.min_ratio - RATIO_MARGIN, 0.0, useful)
    if large and small:
        # Only between all at their least and all at their most is there a choice.
        rows, columns = np.nonzero((ratio > curve.min_ratio) & (available_m3s < curve.max_ratio * rated))
        flow, one, little, net = taken[rows, columns], large_m3s[rows, 0], small_m3s[rows, 0], net_head_m[rows]
        least = np.maximum(curve.min_ratio * little, flow - curve.max_ratio * large * one)
        most = np.minimum(curve.max_ratio * little, flow - curve.min_ratio * large * one)
        own = least + _TRIALS * (most - least)
        tried = own * curve.efficiency(own / little, little, net)
        tried += (flow - own) * curve.efficiency((flow - own) / (large * one), one, net)
        useful[rows, columns] = np.maximum(useful[rows, columns], tried.max(axis=0))
    return taken, useful
