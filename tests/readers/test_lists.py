"""Plants and power curves."""

from functools import partial

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.curve import read_curve
from hydrodesk.readers.options import Question
from hydrodesk.readers.plants import read_plants
from tests.builders import read


def plants(content, **options):
    return read(content, partial(read_plants, per_euro={"EUR": 1, "USD": 1.1, "XOF": 656}), **options)


def curve(content, **options):
    reading = read(content, read_curve, **options)
    return list(zip(reading.speeds_m_s.round(6).tolist(), reading.powers_kw.round(6).tolist(), strict=True))


SOTA = {
    "name": "Sota 2",
    "power_kw": 1250,
    "head_m": 119.5,
    "flow_m3s": 1.3,
    "cost": 740_000,
    "currency": "EUR",
    "year": 2016,
}


@pytest.mark.parametrize(
    "text",
    [
        "Name,Power,Head,Flow,Cost\nSota 2,1250 kW,119.5 m,1300 l/s,€740000\nSota 2,1.25 MW,119.5 m,1300 l/s,€740000\n"
        + "Total,1250 kW,119.5 m,1300 l/s,€740000\n" * 2,
        "plant,flow_l_s,head_m,power_kw,cost_eur\nSota 2,1300,119.5,1250,740000",
        "Name,Power (kW),Net head (m),Gross head (m),Flow (m³/s),Cost (€),Cost (€/kW)\n"
        'Sota 2,"1,250",119.5,125,1.3,"740,000",592',
        "Centrales\n\nNom;Puissance (MW);Chute (m);Débit (m3/s);Coût (k€)\nSota "
        "2;1,25;119,5;1,3;740\nTotal;1,25;119,5;1,3;740",
        "Nombre\tPotencia\tSalto\tCaudal\tCoste\tMoneda\tAño\n\tkW\tm\tl/s\t\t\t\nSota "
        "2\t1.250\t119,5\t1.300\t740.000\t€\t2016",
        "Nr;Anlage;Leistung [kW];Fallhöhe [m];Abfluss [m³/s];Kosten [Mio EUR 2016];X\n"
        '1;"Sota 2";1 250;119,5;1,3;0,74;"a\nb"',
    ],
)
def test_a_plant_reads_the_same_in_any_language_and_unit(text):
    [plant] = plants(text).plants.values()
    assert {name: plant[name] for name in SOTA} == SOTA


@pytest.mark.parametrize(
    ("header", "option", "answer"),
    [
        ("name,power (kW),head,flow,cost", "unit", "m3/s"),
        ("name,power,head,flow (m3/s),cost", "power_unit", "kW"),
        ("name,power (kW),drop,flow (m3/s),cost", "head_column", "drop"),
        ("name,power (kW),head,flow (m3/s),cost ($)", "currency", "EUR"),
        ("name,power (kW),head,flow (m3/s),cost (GNF)", "currency", "EUR"),
    ],
)
def test_what_a_plant_file_leaves_open_is_asked(header, option, answer):
    with pytest.raises(Question) as question:
        plants(text := f"{header}\nSota 2,1250,119.5,1.3,740000")
    assert question.value.option == option
    assert list(plants(text, **{option: answer}).plants.values()) == [SOTA]


def test_incomplete_plants_are_counted_and_assumed_money_is_said():
    reading = plants("name,power_kw,head_m,flow_l_s,cost\nA,,100,60,9000\nB,50,100,60,9000\nC,50,100,60,unknown")
    assert (list(reading.plants), reading.account.skipped_rows, reading.account.first_skipped_line) == ([3], 2, 2)
    assert reading.account.assumed == ("currency", "price_year")
    with pytest.raises(InputError, match="Line 2: there is no exchange rate for “GNF”"):
        plants("name,power_kw,head_m,flow_l_s,cost,currency\nB,50,100,60,9000,GNF")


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
