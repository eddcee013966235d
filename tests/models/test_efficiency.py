import csv
from pathlib import Path

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from hydrodesk.models.efficiency import TURBINES, FormulaCurve, MakerCurve
from hydrodesk.models.selection import specific_speed, suggested_turbine, synchronous_speed

PEER_TABLE = Path(__file__).parents[1] / "data" / "hydrogenerate-efficiency.csv"


def efficiency(turbine, ratio, flow, head, **options):
    return FormulaCurve(turbine, 0.1, **options).efficiency(np.asarray(ratio, float), np.array(flow), np.array(head))


def test_kaplan_propeller_pelton_and_turgo_match_hydrogenerate():
    rows = list(csv.reader(PEER_TABLE.read_text().splitlines()[2:]))
    assert len(rows) == 60
    for turbine, *numbers in rows:
        head, flow, jets, manufacture, ratio, expected = map(float, numbers)
        ours = efficiency(turbine, ratio, flow, head, jets=int(jets), manufacture=manufacture)
        assert ours == pytest.approx(expected, abs=1e-9), (turbine, numbers)


def test_francis_follows_the_printed_formula():
    # Worked for 100 m and 2 m³/s: nq = 60, d = 0.63848 m, peak 0.92188 at 79.767 % of the design flow.
    expected = [0.92188 * (1 - 1.25 * 0.5**2.77), 0.92188, 0.92188 * (1 - 0.0072 * 60**0.4)]
    assert efficiency("francis", [0.79767 / 2, 0.79767, 1], 2, 100) == pytest.approx(expected, abs=2e-5)


def test_francis_gives_nothing_where_its_exponent_turns_negative():
    assert efficiency("francis", [0.5, 1], 2, 8.8) == pytest.approx([0, 0])


def test_crossflow_follows_the_printed_formula():
    assert efficiency("crossflow", [1, 0.5, 0.2], 1, 10) == pytest.approx([0.79, 0.714916, 0.609747], abs=1e-6)


def test_a_tiny_pelton_is_capped():
    assert efficiency("pelton", 0.664, 0.002, 100) == pytest.approx(0.90)


def test_a_kaplan_without_peak_efficiency_has_none_at_part_load():
    assert not efficiency("kaplan", [0.0, 0.1, 1.0], 0.0001, 0.4).any()


@given(st.sampled_from(TURBINES), st.floats(-6, 4.7), st.floats(-0.5, 3.3), st.integers(1, 6), st.floats(2.8, 6.1))
def test_efficiency_is_always_between_zero_and_one(turbine, log_flow, log_head, jets, manufacture):
    assume(turbine != "francis" or 10**log_head > 8.82)
    values = efficiency(turbine, np.linspace(0, 1, 51), 10**log_flow, 10**log_head, jets=jets, manufacture=manufacture)
    assert ((values >= 0) & (values < 1)).all()


def test_a_makers_curve_is_linear_between_its_points():
    curve = MakerCurve((0.2, 0.6, 1.0), (0.5, 0.9, 0.8))
    assert curve.efficiency(np.array([0.4, 0.9]), None, None) == pytest.approx([0.7, 0.825])
    assert (curve.min_ratio, curve.max_ratio) == (0.2, 1.0)


def test_specific_speed_is_in_metric_horsepower():
    assert specific_speed(500, 735.5, 16) == pytest.approx(500 * 1000**0.5 / 32)


@pytest.mark.parametrize(("hertz", "rpm"), [(50, 750), (60, 720)])
def test_a_pelton_takes_the_fastest_synchronous_speed_in_range(hertz, rpm):
    # 170 kW a jet at 119.5 m reaches a specific speed of 30 at 780 rpm.
    speed = synchronous_speed("pelton", 119.5, 0.33, 340, 2, hertz)
    assert speed.rpm == rpm


def test_a_slow_crossflow_has_no_direct_drive():
    assert synchronous_speed("crossflow", 2.5, 8, 155, 2, 50) is None


@pytest.mark.parametrize(
    ("head", "flow", "turbine"),
    [(119.5, 0.32, "pelton"), (600, 3, "pelton"), (60, 15, "francis"), (45, 1, "francis"), (10, 20, "kaplan"),
     (15, 0.3, "crossflow"), (15, 0.03, "turgo"), (1, 5, "kaplan"), (1800, 1, "pelton")],
)  # fmt: skip
def test_the_suggested_type_is_the_usual_one(head, flow, turbine):
    assert suggested_turbine(head, flow) == turbine
