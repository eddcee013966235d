"""Which column is the load."""

import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.readers.load import read_load
from tests.builders import read
from tests.readers.files import imported, warnings
from tests.readers.load.village import NEW_YEAR, hours, load_of, text

KW = hours(3)


def columns(shares):
    """Each heading's values are this share of the load."""
    head = ";".join(["time", *shares])
    return text(head, lambda time, kw: ";".join([str(time), *(f"{share * kw:.4f}" for share in shares.values())]), KW)


NO_LOADS = [
    "Solar (kW)", "PV generation (kW)", "Energy Produced (kWh)", "Production (kW)", "Generación (kW)", "Geração (kW)",
    "Erzeugung (kWh)", "Genset output (kW)", "Exported to Grid (kWh)", "Injection (kW)", "Einspeisung (kWh)",
    "Max Demand (kW)", "Peak load (kW)", "Puissance maximale (kW)", "Demanda máxima (kW)",
    "Battery state of charge (%)",
    "État de charge", "Battery charge (kW)", "Cost", "Coût (FCFA)", "Voltage (V)", "Load current (A)", "Load (%)",
    "Reactive energy (kvarh)", "Puissance réactive (kW)", "Load (kVA)", "Meter Serial Number", "Self-consumption (kWh)",
    "Autoconsommation (kWh)", "Unmet load (kW)", "Dump load (kW)", "Power factor",
]  # fmt: skip


@pytest.mark.parametrize("other", NO_LOADS)
def test_what_is_no_load_is_passed_over(other):
    assert load_of(columns({other: 2, "AC output (kW)": 1}), 3) == pytest.approx(KW)


@pytest.mark.parametrize("heading", NO_LOADS)
def test_what_is_no_load_is_refused_even_when_it_is_named(heading):
    with pytest.raises(InputError, match="not the load"):
        read(columns({heading: 1}), read_load, column="2", power_unit="kWh" if "kWh" in heading else "kW")


@pytest.mark.parametrize("above", ["PV production, roof", "Parameter: generation"])
def test_a_title_may_say_that_a_power_is_generated(above):
    with pytest.raises(InputError, match="is generation"):
        read(f"{above}\n" + columns({"Power (kW)": 1}), read_load)


@pytest.mark.parametrize(
    "shares",
    [
        {"Imported from Grid (kWh)": 0.5, "Energy Consumed (kWh)": 1},
        {"Grid consumption (kW)": 0.5, "Consumption (kW)": 1},
        {"Soutirage (kW)": 0.5, "Consommation (kW)": 1, "Production (kW)": 0.5},
        {"Import (kWh)": 1, "Export (kWh)": 0},
        {"Charge (kW)": 0.2, "Discharge (kW)": 0.3, "Usage (kW)": 1},
        {"Charge (kW)": 1, "Solaire (kW)": 2},
        {"Charge (kW)": 1, "Décharge batterie (kW)": 0.3, "Charge batterie (kW)": 0.2},
        {"Hydro mini-grid load (kW)": 1},
        {"Current use (kW)": 1},
        {"L1 (kW)": 0.5, "L2 (kW)": 0.3, "L3 (kW)": 0.2},
        {"Puissance phase A (W)": 500, "Puissance phase B (W)": 300, "Puissance phase C (W)": 200},
        {"P L1 (kW)": 0.4, "P L2 (kW)": 0.3, "P L3 (kW)": 0.2, "P total (kW)": 1},
        {"Homes (kW)": 0.5, "Mill load (kW)": 0.3, "Total (kW)": 1},
        {"Energie HP (kWh)": 0.75, "Energie HC (kWh)": 0.25},
        {"Demand (kW)": 1.5, "Energy (kWh)": 1},
        {"Energy sold (kWh)": 1, "Energy generated (kWh)": 1.2},
        {"Power (kW)": 1, "Energy (kWh)": 1},
    ],
    ids=" | ".join,
)
def test_a_clear_file_is_not_asked_about(shares):
    assert load_of(columns(shares), 3) == pytest.approx(KW)


@pytest.mark.parametrize(
    "names",
    [
        ("Homes (kW)", "Shops (kW)", "Mill (kW)"),
        ("Feeder 1 (kW)", "Feeder 2 (kW)", "Feeder 3 (kW)"),
        ("Homes (kW)", "Shops (kW)", "Street light load (kW)"),
        ("Charge ménages (kW)", "Charge école (kW)", "Moulin (kW)"),
    ],
    ids=" | ".join,
)
def test_parts_are_offered_as_a_sum(names):
    content = columns(dict(zip(names, (0.5, 0.3, 0.2), strict=True)))
    with pytest.raises(Question, match="their sum"):
        read(content, read_load)
    assert load_of(content, 3, column="sum") == pytest.approx(KW)


def test_an_import_beside_generation_is_asked_about():
    with pytest.raises(Question, match="only part of its load"):
        read(columns({"Import (kWh)": 1, "Solar (kWh)": 1}), read_load)


def test_an_import_beside_an_export_is_said_to_be_incomplete():
    assert "also feeds the grid" in warnings(imported(columns({"Import (kWh)": 1, "Export (kWh)": 0.1}), "load"))


def test_of_a_meters_channels_in_one_column_the_import_is_taken():
    def lines(time, kw):
        return f"1000000,{kw:.2f},Active Import Interval (kW),{time}\n1000000,0,Active Export Interval (kW),{time}"

    assert load_of(text("MPRN,Read Value,Read Type,Date", lines, KW), 3) == pytest.approx(KW)


def test_a_row_for_each_customer_may_be_added_up():
    content = text("time,Meter,Use (kWh)", lambda time, kw: f"{time},A,{kw / 4:.2f}\n{time},B,{0.75 * kw:.2f}", KW)
    with pytest.raises(Question) as question:
        read(content, read_load)
    assert "sum" in question.value.choices
    assert load_of(content, 3, repeats="sum") == pytest.approx(KW)


@pytest.mark.parametrize("head", [",0", ";1", "index,load", ",demand", "N°;Charge"])
def test_the_rows_numbers_are_no_load(head):
    kw, separator = hours(7), "," if "," in head else ";"
    content = "\n".join([head, *(f"{row}{separator}{power:.2f}" for row, power in enumerate(kw))])
    assert load_of(content, 7, NEW_YEAR, power_unit="kW") == pytest.approx(kw)
