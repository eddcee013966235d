"""A part of a record that is in another unit, such as litres among cubic metres."""

import numpy as np

from hydrodesk.models.arrays import Floats

# In powers of ten. A river may rise a hundredfold overnight, but it does not stay there, nor fall back as fast.
_STEP = 1.8
_LEVEL = 2.3
_FEWEST_VALUES = 3
_MOST_TRIED = 20


def odd_stretch(flows: Floats) -> tuple[int, int, float] | None:
    """Its first and last index among these flows in order of time, and its factor as a power of ten."""
    wet = np.flatnonzero(flows > 0)
    logs = np.log10(flows[wet])
    steps = np.diff(logs)
    cuts = np.array([0, *(np.flatnonzero(np.abs(steps) > _STEP) + 1), len(logs)])
    for part in np.argsort(-np.diff(cuts), kind="stable")[:_MOST_TRIED].tolist():
        start, end = int(cuts[part]), int(cuts[part + 1])
        inside, rest = logs[start:end], np.concatenate([logs[:start], logs[end:]])
        # A trickle that is written with one or two figures is no other unit.
        if min(len(np.unique(inside)), len(np.unique(rest))) < _FEWEST_VALUES or len(inside) > len(rest):
            continue
        level = float(np.median(inside) - np.median(rest))
        edges = [*([steps[start - 1]] if start else []), *([-steps[end - 1]] if end < len(logs) else [])]
        # After a dry spell, any flow may follow.
        is_unbroken = all(wet[cut] - wet[cut - 1] == 1 for cut in (start, end) if 0 < cut < len(logs))
        # A record may end in a flood.
        is_lasting = len(edges) == 2 or len(inside) >= min(60, len(logs) / 20)
        is_sure = (is_unbroken and is_lasting) or len(inside) > 300
        if is_sure and abs(level) > _LEVEL and all(edge * level > 0 for edge in edges):
            return int(wet[start]), int(wet[end - 1]), 10.0 ** round(float(np.mean([level, *edges])))
    return None
