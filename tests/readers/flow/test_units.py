import calendar
from datetime import date

import numpy as np
import pytest

from hydrodesk.readers.answers import Question
from tests.builders import read
from tests.readers.files import days, imported, table, value

VALUES = np.array(list(map(value, days())))
MONTHS = [date(2003 + month // 12, month % 12 + 1, 1) for month in range(24)]
THREE = "{day};{value};12.5"


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        (table("# Caudal en l/s, temperatura en °C\nFecha;Caudal;Temperatura", THREE), "l/s"),
        (table("# Abfluss in m³/s\nDatum;Abfluss;Wasserstand", THREE), "m3/s"),
        (table("# Unidade: m3/s\nData;Vazao_natural"), "m3/s"),
        (table("# Units: cfs\nDate;Alder Fork"), "cfs"),
        (table("# Débit en l/s\nDate;Débit;O2", THREE), "l/s"),
        (table("# Date;Q;T\n# aaaa-mm-jj;l/s;°C", THREE), "l/s"),
        (table("#Date;Q;T\n#-;l/s;degC\n#-;Avg;Avg\n#------", THREE), "l/s"),
        (table("Date;Q;T\n#;l/s;degC", THREE), "l/s"),
        (table("#units;l/s;degC\nDate;Q;T", THREE), "l/s"),
        (table("Date;Q;T\n-;l/s;degC", THREE), "l/s"),
        (table("Datum;Wert;Einheit", "{day};{value};l/s"), "l/s"),
        (table("date;value;ts_unitsymbol", "{day};{value};m³/s"), "m3/s"),
        (table("Fecha;Valor;Variable", "{day};{value};Caudal medio (l/s)"), "l/s"),
        (table("time;value;x;parameter_code;unit_of_measure", "{day};{value};-77.1;00060;ft^3/s"), "cfs"),
        (table("Date;Q (l/s);Weather", "{day};{value};Rain"), "l/s"),
        (table("#Unit Name;cubic meter per second\n#Timestamp;Value;Interpolation Type", "{day};{value};603"), "m3/s"),
        (table("Débits en litres par seconde\nDate;Valeur"), "l/s"),
        (table('"# Date";"Q";"T"\n"# -";"l/s";"degC"', THREE), "l/s"),
        (table("Date;Flow (ML)"), "ML/day"),
        (table("Date;Volume (m3)"), "m3/day"),
        (table("Date;Q (l/s);Q (mm/d)", THREE), "l/s"),
        (table("Date;Débit naturel (l/s);Pluie (mm)", THREE), "l/s"),
        (table("Time;Q (cfs)", "09:00:00 {day:%d/%m/%Y};{value}"), "cfs"),
    ],
    ids=range(23),
)
def test_a_stated_unit_raises_no_question(text, unit):
    reading = read(text)
    assert reading.account.unit == unit and reading.flows_m3s / reading.flows_m3s[0] == pytest.approx(VALUES / 2.25)


@pytest.mark.parametrize("head", ["Date;Débit (m3)", "# m3/s\nDate;Flow (gpm)", "# Pluie en mm/j\nDate;Débit"])
def test_a_doubtful_unit_is_still_asked(head):
    with pytest.raises(Question, match="what unit"):
        read(table(head))


@pytest.mark.parametrize(
    "head",
    [
        *(f"Date;{name}" for name in ("Runoff (mm/d)", "Q_mm_jour", "Lame écoulée (mm)", "Caudal (mm/día)")),
        *("Data;Vazão (mm dia-1)", "Datum;Abflusshöhe [mm]", "# Unit: mm/day\nDate;Q"),
    ],
)
def test_a_depth_is_converted_with_the_catchments_area(head):
    with pytest.raises(Question, match="depth of runoff") as question:
        read(table(head))
    assert question.value.option == "catchment_km2"
    # A millimetre a day on 86.4 km² is a cubic metre a second.
    assert read(table(head), catchment_km2="86.4").flows_m3s == pytest.approx(VALUES)


@pytest.mark.parametrize(
    "title", ["Catchment area: 86.4 km2", "Bassin versant (km²);86,4", '#,"Área de drenagem:", 86.4,"km^2"']
)
def test_an_area_in_the_file_is_used_and_told(title):
    result = imported(table(f"{title}\nDate;Q (mm/day)"))
    assert result.facts["mean"] == pytest.approx(VALUES.mean())
    assert any("86.4 km²" in notice.message for notice in result.preview.notices)


@pytest.mark.parametrize(
    ("heading", "m3"),
    [
        *((name, 1e6) for name in ("Flow (MCM)", "Apports (Mm3)", "Aportación (hm³/mes)", "Abfluss (Mio. m³/Monat)")),
        *((name, 1e6) for name in ("Volume (10^6 m3)", "Volume (milhões de m3)", "Volume (10⁶ m³)", "Inflow (GL)")),
        *(("Volume (1000 m3)", 1e3), ("Flow (ML/month)", 1e3), ("Volume écoulé (m3)", 1), ("Flow (ac-ft)", 1233.48184)),
        ("Runoff (mm)", 5e4),
    ],
)
def test_a_months_volume_is_spread_over_its_own_days(heading, m3):
    reading = read(table(f"Mois;{heading}", "{day:%d/%m/%Y};12", MONTHS), catchment_km2="50")
    lengths = [calendar.monthrange(month.year, month.month)[1] for month in MONTHS]
    assert reading.flows_m3s == pytest.approx([12 * m3 / 86400 / length for length in lengths for _ in range(length)])


def test_twelve_volumes_and_volumes_that_are_not_by_month():
    flows = read(table("Month;Flow (hm3)", "{day:%b};2.6784", MONTHS[:12])).flows_m3s
    assert flows[:2] == pytest.approx([1, 31 / 28])
    with pytest.raises(Question, match="rows are not months"):
        read(table("Date;Flow (hm3/month)"))
