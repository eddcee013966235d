"""What a file says of itself is heard even where the user has named the column and the unit."""

import pytest

from hydrodesk.notices import InputError
from tests.readers.files import imported, table, warnings

GIVEN = {"flow": {"unit": "m3/s"}, "wind": {"unit": "m/s", "height": "10"}}


def ways(words):
    """In the heading, in a column, on a labelled line and in a title."""
    return [
        table(f"Date;{words}"),
        table("Date;Value;Parameter", f"{{day}};{{value}};{words}"),
        table(f"# Parameter: {words}\nDate;Value"),
        table(f"Daily values, {words}\nDate;Value"),
    ]


@pytest.mark.parametrize(
    ("kind", "cause", "words"),
    [
        (kind, cause, words)
        for kind, cause, listed in [
            ("flow", "water level", "Gauge height|Hauteur d'eau|Lectura de mira|Cotas (cm)|Pegelstand|Stage [ft]"),
            ("flow", "a power", "Power output|Puissance (kW)|Potencia activa|Potência (MW)|Wirkleistung"),
            ("flow", "an energy", "Generation (kWh)|Énergie produite"),
            ("flow", "rain", "Rainfall (mm/day)|Pluie (mm)|Precipitación|Chuva|Niederschlag"),
            ("flow", "is evaporation", "Evaporation|Verdunstung"),
            ("flow", "water level", "Tirant d'eau|Wassertiefe|Wasserspiegel"),
            ("flow", "a temperature", "Water temperature|Wassertemperatur|T (°C)"),
            ("flow", "sediment", "Débit solide (kg/s)|Sediment discharge (t/day)|Turbidez"),
            ("flow", "velocity", "Flow velocity (m/s)"),
            ("flow", "stored volume", "Storage (Mm3)|Volumen embalsado (hm3)"),
            ("flow", "a wind speed", "Wind speed (m/s)"),
            ("wind", "a power", "Wind power (kW)|Puissance|Potencia (W)|Geração|Leistung [kW]"),
            ("wind", "a temperature", "Air temperature|Temperatura do ar"),
            ("wind", "a wind run", "Wind run (km)|Recorrido del viento"),
            ("wind", "a flow", "Débit (m3/s)"),
            ("wind", "sunshine", "GHI (W/m2)"),
            ("wind", "direction", "Dirección del viento"),
        ]
        for words in listed.split("|")
    ],
)
def test_another_quantity_is_refused_by_name(kind, cause, words):
    for text in ways(words)[: 3 if words.startswith(("Flow", "Débit s", "Sediment", "Wind p")) else 4]:
        with pytest.raises(InputError, match=cause):
            imported(text, kind, column="2", **GIVEN[kind])


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (table("Date;Valeur;Unité", "{day};{value};cm"), "water level"),
        (table("Date;Valor;Unidad", "{day};{value};kW"), "a power"),
        (table("Einheit: cm\nDatum;Wert"), "water level"),
        (table("Date;Reading\n;m"), "water level"),
        (table("Nivel medio diario\nFecha;Valor"), "water level"),
        (table("date;value;measure", "{day};{value};052d-level-max-86400-m-qualified"), "water level"),
        (table("Date;PowerKW"), "a power"),
        (table("Date;Value", "{day};{value} kW"), "a power"),
        (table("time;value;parameter_code", "{day};{value};00065"), "water level"),
        (table("National streamflow network\nVariable: rainfall\nDate;Value"), "rain"),
    ],
    ids=range(10),
)
def test_a_unit_or_a_code_says_it_too(text, cause):
    with pytest.raises(InputError, match=cause):
        imported(text, column="2", unit="m3/s")


@pytest.mark.parametrize(
    ("kind", "head"),
    [
        *(("flow", f"Date;{name}") for name in ("Power Canal", "Rain River", "Flow at power house", "Flow 15 min")),
        *(
            ("flow", f"{title}\nDate;Value")
            for title in (
                *("Kafue hydro power project", "Rated power (kW): 500", "Mean rainfall: 1200 mm", "Altitude (m);350"),
                *("Daily flows from water levels", "Rivière à Pointe-Noire"),
            )
        ),
        *(("wind", f"Date;{name}") for name in ("Wind at height 10 m", "North mast", "Ch1")),
        *(("wind", f"{title}\nDate;Value") for title in ("Lake wind power project", "Turbine of 10 kW", "10 min data")),
    ],
)
def test_a_passing_word_is_no_quantity(kind, head):
    result = imported(table(head), kind, column="2", **GIVEN[kind])
    assert result.facts["count"] == 60


CURVE = "\n3;100\n5;900\n7;2500\n9;4000"


@pytest.mark.parametrize(
    ("head", "cause"),
    [
        *(
            (head, "not a power curve")
            for head in (
                *("Speed (m/s);AEP", "Vitesse (m/s);Production annuelle", "Velocidad (m/s);Energía (MWh/año)"),
                *("v (m/s);Jahresertrag", "Annual mean speed (m/s);Power (W)", "Produção anual de energia\nv;y"),
            )
        ),
        *((f"Speed (m/s);{name}", "not a power") for name in ("Cp", "Thrust (N)", "Rotor (rpm)")),
    ],
)
def test_what_is_no_power_curve_is_refused(head, cause):
    with pytest.raises(InputError, match=cause):
        imported(head + CURVE, "curve", speed_column="1", power_column="2", power_unit="W")


def test_the_power_is_found_beside_the_energy():
    text = "Annual energy and power\nMean speed (m/s);Output (kWh);Output (kW)\n3;100;0\n5;900;1\n7;2500;2"
    assert imported(text, "curve").facts["mean"] == 1
    assert imported(f"Acme Energy Ltd{CURVE}", "curve", power_unit="W").facts["count"] == 4


@pytest.mark.parametrize(
    ("text", "counts"),
    [
        ("Vitesse (m/s) 1 2 3 4 5 6 7 8\nPuissance (kW) 0,1 0,5 1 2 3 3", "8 speeds but 6 powers"),
        ("v (m/s);3;4;5;6;7\nP (kW);0;0;0.1;0.5;1;2", "5 speeds but 6 powers"),
        ("v (m/s);P (kW)\n1;0.1\n2;1\n3;2\n4;3\n5;\n6;", "6 speeds but 4 powers"),
        ("v (m/s);1;2;3;4;5;6;7;8\nP (kW);;;0.1;0.5;1;2;3;-", None),
    ],
)
def test_lists_of_unequal_length_may_not_line_up(text, counts):
    said = warnings(imported(text, "curve"))
    assert counts in said if counts else not said


@pytest.mark.parametrize("title", ["Water and Power Development Authority, daily data", "Flood warning service"])
def test_an_owners_name_is_no_quantity(title):
    assert imported(table(f"{title}\nDate;Value"), unit="m3/s").facts["count"] == 60
