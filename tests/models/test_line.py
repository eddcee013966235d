import numpy as np
import pytest

from hydrodesk.models.line import CONDUCTORS, Route, span


@pytest.mark.parametrize(
    ("kv", "km", "ohm_km", "reactance", "load_kw", "power_factor", "expected"),
    [
        (0.4, 0.6, 0.5939, 0.30, 30, 0.9, (53.0, 0.09154, 2.9984)),
        (11, 8, 1.2012, 0.38, 300, 0.8, (20.3, 0.03046, 11.881)),
        (33, 12, 0.306, 0.38, 5000, 0.9, (100.0, 0.02786, 110.12)),
    ],
)
def test_a_span_is_pandapowers(kv, km, ohm_km, reactance, load_kw, power_factor, expected):
    """Version 3.5.6, for a load at the far end. What is sent is that, and the line's active and reactive loss."""
    sent_kw = load_kw + expected[2]
    sent_kvar = load_kw * np.tan(np.arccos(power_factor)) + expected[2] * reactance / ohm_km
    found = span(np.array(kv), km * ohm_km, km * reactance, sent_kw, sent_kw / np.hypot(sent_kw, sent_kvar))
    assert found == pytest.approx(expected, rel=1e-3)


def test_a_single_phase_carries_its_load_out_and_back():
    # 10 A through 0.5 Ω each way.
    assert span(np.array(0.23), 0.5, 0, 2.3, 1.0) == pytest.approx((10, 10 / 230, 0.1))


def test_the_drop_keeps_rising_far_beyond_what_a_line_can_carry():
    assert (np.diff(span(np.array(0.4), 5, 1, np.geomspace(0.1, 1000, 200), 0.9)[1]) > 0).all()


@pytest.mark.parametrize("km", [None, 0.1, 3, 40, 200])
def test_every_plant_up_to_50_mw_gets_a_line_within_its_limits(km):
    lines = Route(km).lines(np.geomspace(0.3, 50_000, 60))
    assert lines.is_sound.all() and lines.drop.max() <= 0.1
    assert (lines.amperes <= np.array([each.amperes for each in CONDUCTORS.values()])[lines.conductor]).all()
    assert (np.diff(lines.kv) >= 0).all() and (lines.transformers == (lines.kv > 1)).all()
