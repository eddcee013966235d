import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.wind.readers.power_curve import read_curve
from tests.builders import read


def curve(content, **options):
    reading = read(content, read_curve, **options)
    return list(zip(reading.speeds_m_s.round(6).tolist(), reading.powers_kw.round(6).tolist(), strict=True))


POINTS = [(2, -0.01), (4, 0.25), (6, 1.125), (8, 2), (10, 2.5)]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        ("Wind Speed [m/s],Power [kW],Cp [-]\n" + "".join(f"{v},{p},0.3\n" for v, p in POINTS), {}),
        (
            "Puissance (W);Vitesse (km/h)\n"
            + "".join(f"{1000 * p:.0f};{3.6 * v:.1f}\n" for v, p in POINTS[::-1]).replace(".", ","),
            {},
        ),
        ("".join(f"{v},{1000 * p:.0f}\n" for v, p in POINTS), {"power_unit": "W"}),
        ("".join(f"{v} {p}\n" for v, p in POINTS), {"power_unit": "kW"}),
        ("Wind speed (m/s) 2 4 6 8 10\nPower output (kW) -0.01 0.25 1.125 2 2.5", {}),
        ("speed,power\n" + "".join(f"{v} m/s,{p} kW\n" for v, p in POINTS), {}),
        ("speed,power (kW)\nabout 1,0\n" + "".join(f"{v},{p}\n" for v, p in POINTS), {}),
        ("v\t2\t4\t6\t8\t10\nP (W)\t-10\t250\t1125\t2000\t2500", {}),
    ],
)
def test_a_curve_reads_the_same_down_or_across_in_w_or_kw(text, options):
    assert curve(text, **options) == POINTS
    if options:
        with pytest.raises(Question, match="what unit"):
            curve(text)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("3,100\n8,25000\n12,60000", "probably in W"),
        ("3,0\n12,5\n25,5\n25,0", "two powers at 25"),
        ("3,0\n12,5", "from 3 to"),
        ("3,-999\n8,3\n12,5", "missing-value"),
        ("10,0\n30,3\n90,5", "what unit"),
    ],
)
def test_a_curve_that_cannot_be_right_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        curve(f"speed,power (kW)\n{rows}")


@pytest.mark.parametrize("heading", ["Power K W", "power_k_w"])
def test_kilowatts_written_as_two_words_are_not_watts(heading):
    assert read(f"Speed (m/s),{heading}\n3,0\n6,1.5\n9,3", read_curve).powers_kw.tolist() == [0, 1.5, 3]
