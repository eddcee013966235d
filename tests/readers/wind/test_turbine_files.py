"""WAsP's .wtg and the WindPower program's .pow."""

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.subjects.wind.readers.power_curve import read_curve
from tests.builders import read

POINTS = {3: 0.0, 5: 1.125, 8: 4.5, 12: 9.0, 20: 9.0}
POWERS = [0, 0, 0.125, 0.5, 1.25, 2.125, 3.5, 5, *[6] * 22]


def wtg(*tables, cut_out=20):
    def table(density, share):
        points = "".join(
            f'<DataPoint WindSpeed="{v}" PowerOutput="{1000 * kw * share:.3f}"/>' for v, kw in POINTS.items()
        )
        return (
            f'<PerformanceTable AirDensity="{density}"><Comments>At {share:.0%}</Comments>'
            f'<StartStopStrategy HighSpeedCutOut="{cut_out}"/><DataTable>{points}</DataTable></PerformanceTable>'
        )

    body = "".join(table(*each) for each in tables or [(1.225, 1)])
    return f'<?xml version="1.0"?><WindTurbineGenerator RotorDiameter="7.5">{body}</WindTurbineGenerator>'


def pow_file(quote='"', powers=POWERS):
    return "\r\n".join(f"{quote}{line}{quote}" for line in ["Mill 6", 7.5, 0, 25, 2.5, *powers, "A note", 2009])


def named(name, text):
    return read_curve(Source(name, text.encode()), Answers(ReadOptions()))


@pytest.mark.parametrize("text", [wtg(), wtg().encode("utf-16"), wtg((1.0, 0.8), (1.225, 1), (1.25, 1.02))])
def test_a_wtg_gives_its_curve_for_standard_air(text):
    curve = read(text, read_curve)
    assert dict(zip(curve.speeds_m_s, curve.powers_kw, strict=True)) == POINTS
    assert (curve.diameter_m, curve.account.assumed) == (7.5, ())


def test_a_curve_for_thin_air_is_converted_and_says_so():
    curve = read(wtg((1.225 * 0.9**3, 1)), read_curve)
    assert curve.speeds_m_s == pytest.approx([0.9 * speed for speed in POINTS])
    assert curve.account.assumed == ("density",)


def test_of_several_modes_the_user_chooses():
    with pytest.raises(Question, match="each mode"):
        read(text := wtg((1.225, 1), (1.225, 0.5)), read_curve)
    assert read(text, read_curve, column="2").powers_kw.max() == 4.5


def test_no_power_is_made_past_the_cut_out():
    assert read(wtg(cut_out=12), read_curve).speeds_m_s.max() == 12


@pytest.mark.parametrize(("name", "quote"), [("mill.POW", '"'), ("mill.pow", ""), ("Clipboard", '"')])
def test_a_pow_gives_a_power_for_each_metre_per_second(name, quote):
    curve = named(name, pow_file(quote))
    assert (curve.speeds_m_s.tolist(), curve.diameter_m) == ([*range(1, 31)], 7.5)
    assert curve.powers_kw.tolist() == POWERS[:25] + [0] * 5


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.wtg", wtg()[:-40], "cut short"),
        ("a.wtg", wtg().replace('"4500.000"', '"n/a"'), "damaged"),
        ("a.pow", pow_file(powers=POWERS[:12]), "cut short"),
        ("a.pow", "Mill\n30 15\n1 1000\n4 1\n8 20\n12 50\n25 50", "not known"),
    ],
)
def test_part_of_a_curve_is_refused(name, text, cause):
    with pytest.raises(InputError, match=cause):
        named(name, text)


def test_a_turbine_is_no_record():
    with pytest.raises(InputError, match="as a power curve"):
        read(wtg())
