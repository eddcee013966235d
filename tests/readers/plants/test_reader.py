from functools import partial

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.equipment.readers.reader import read_plants
from tests.builders import read


def plants(content, **options):
    return read(content, partial(read_plants, per_euro={"EUR": 1, "USD": 1.1, "XOF": 656}), **options)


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
        ("name,power (kW),head,flow (m3/s),cost (GNS)", "currency", "EUR"),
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
    with pytest.raises(InputError, match="Line 2: there is no exchange rate for “GNS”"):
        plants("name,power_kw,head_m,flow_l_s,cost,currency\nB,50,100,60,9000,GNS")
