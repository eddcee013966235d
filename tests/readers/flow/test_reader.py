from datetime import date

import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from tests.builders import read

PLAIN = "date,flow (m3/s)\n2024-01-12,1.5\n2024-01-13,1250.25\n2024-01-15,0.125\n"
RDB = """# A made-up station
agency_cd\tsite_no\tdatetime\t11_00065_00003\t11_00065_00003_cd\t12_00060_00001\t13_00060_00003\t13_00060_00003_cd
5s\t15s\t20d\t14n\t10s\t14n\t14n\t10s
USGS\t19990101\t2020-02-28\t3.1\tA\t150\t100\tA
USGS\t19990101\t2020-02-29\t3.2\tA\t\tIce\tP
USGS\t19990101\t2020-03-01\t3.3\tA\t400\t300\tA:e
"""
FRENCH = "Date;Débit (m³/s)\n12/01/2024;1,5\n13/01/2024;1 250,25\n15/01/2024;0,125\n"


def flows(reading):
    return [None if np.isnan(flow) else pytest.approx(flow) for flow in reading.flows_m3s]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n").encode("utf-8-sig"),
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace(",", "   "),
        PLAIN.replace(",", " , "),
        PLAIN.replace("\n", ",,\n\n"),
        "River Sota at Coubéri\n\n" + PLAIN,
        "Daily flows in m3/s\n" + PLAIN.replace(" (m3/s)", ""),
        PLAIN.replace("flow (m3/s)", "flow\n,m3/s"),
        FRENCH.encode("cp1252"),
        FRENCH.replace("1 250", "1.250").replace("/01/", ".01."),
        '"Date","Q_m3s"\n"1/15/2024","0.125"\n"1/13/2024","1,250.25"\n"1/12/2024","1.5"',
        'date,débit m3/s\n20240112,"1,5"\n20240113,"1250,25"\n20240115,"0,125"',
        "id,level (m),date,flow (l/s)\n1,2.1,2024-01-12,1500\n2,2.2,2024-01-13,1250250\n3,2,2024-01-15,125",
        PLAIN + "2024-01-14,-999\n2024-01-15,0.125\n2024-01-16,NA\n",
    ],
)
def test_an_ordinary_file_reads_the_same_however_it_was_saved(content):
    reading = read(content)
    assert (reading.first_day, flows(reading)) == (date(2024, 1, 12), [1.5, 1250.25, None, 0.125])
    assert not reading.account.skipped_rows


def test_rdb_gives_the_mean_discharge_and_not_the_stage_or_the_maximum():
    reading = read(RDB)
    assert flows(reading) == [2.8316846592, None, 8.4950539776]
    assert (reading.account.unit, reading.account.first_skipped_line) == ("cfs", 5)


@pytest.mark.parametrize(("unit", "factor"), [("l/s", 0.001), ("cfs", 0.0283168466), ("ML/day", 0.0115740741)])
def test_units_are_converted(unit, factor):
    assert flows(read(f"date,flow ({unit})\n2024-01-01,1")) == [factor]


def test_readings_within_a_day_are_averaged_by_the_day_as_written():
    for between in "T ,":
        header = "date,time,flow m3/s" if between == "," else "time,flow m3/s"
        rows = [
            f"2024-01-01{between}{clock},{flow}" for clock, flow in (("07:30", 1), ("15:30", 1), ("23:30-05:00", 4))
        ]
        reading = read("\n".join([header, *rows]))
        assert (flows(reading), reading.account.conflicting_readings) == ([2], 0)


@pytest.mark.parametrize(
    "rows",
    [
        [f"2024-01-01 {hour}:00,{10 if hour == 12 else 1}" for hour in range(24)],
        [f"2024-01-01,{10 if hour == 12 else 1}" for hour in range(24)],
        [
            f"2024-01-01 {clock},{flow}"
            for clock, flow in (("2:00 AM", 1), ("11:00 AM", 1), ("12:00 PM", 10), ("1:00 PM", 1))
        ],
    ],
)
def test_an_hour_of_flood_counts_for_an_hour(rows):
    assert flows(read("\n".join(["time,flow m3/s", *rows]))) == [1.375]


@pytest.mark.parametrize(("code", "missing"), [("9999", True), ("999.9", True), ("-777", True), ("999", False)])
def test_missing_value_codes_are_gaps_but_a_real_999_is_a_flow(code, missing):
    reading = read(f"date,flow m3/s\n2024-01-01,800.5\n2024-01-02,{code}\n2024-01-03,700")
    assert flows(reading) == [800.5, None if missing else 999, 700]


def test_dry_days_are_zeros_and_not_gaps():
    reading = read("date;débit (m3/s)\n2024-01-01;à sec\n2024-01-02;<0,01\n2024-01-03;2,5")
    assert (flows(reading), reading.account.dry_readings) == ([0, 0, 2.5], 2)


def test_the_mean_is_found_beside_the_maximum():
    assert flows(read("date,Qmin (m3/s),Qmoy (m3/s),Qmax (m3/s)\n2024-01-01,1,5,20")) == [5]


def test_every_change_to_the_data_is_counted():
    reading = read(PLAIN + "2024-01-16,-0.2\n2024-01-17,-9999\n2024-01-12,2.5\n2024-02-30,7\n2024-01-18,x\nTotal,9\n")
    assert flows(reading) == [2, 1250.25, None, 0.125, 0]
    assert (reading.account.negative_readings, reading.account.missing_codes, reading.account.conflicting_readings) == (
        1,
        1,
        1,
    )
    assert (reading.account.skipped_rows, reading.account.first_skipped_line) == (3, 8)


@pytest.mark.parametrize(
    ("content", "option", "answer", "expected"),
    [
        ("date,flow\n2024-01-01,5", "unit", "l/s", [0.005]),
        ("2024-01-01,5", "unit", "m3/s", [5]),
        ("date,flow (m3/min)\n2024-01-01,5", "unit", "m3/s", [5]),
        ("date,q (l/s/km2)\n2024-01-01,5", "catchment_km2", "40", [0.2]),
        ("date,upper m3/s,lower m3/s\n2024-01-01,5,7", "column", "lower m3/s", [7]),
        ("date,upper m3/s,lower m3/s\n2024-01-01,5,7", "column", "2", [5]),
        ("date,Mean,MaxFlow (m3/s)\n2024-01-01,5,20", "unit", "m3/s", [5]),
        ("date,observed m3/s,simulated flow m3/s\n2024-01-01,5,1", "column", "2", [5]),
        ("date,Mean,Residual flow (m3/s)\n2024-01-01,5,1", "column", "3", [1]),
        ("date,flow,rain (l/s)\n2024-01-01,,1\n2024-01-02,,1", "column", "3", [0.001, 0.001]),
        ("date,flow (1000 cfs)\n2024-01-01,5", "unit", "m3/s", [5]),
        ("date,q (l s-1 km-2)\n2024-01-01,5", "catchment_km2", "40", [0.2]),
        ("# converted from cfs\ndate,flow\n2024-01-01,5", "unit", "m3/s", [5]),
        ("# m3/s\ndate,flow_mgd\n2024-01-01,5", "unit", "m3/s", [5]),
        ('date,flow m3/s\n2024-01-01,"5,050"', "decimal", "comma", [5.05]),
        ("date,flow l/s\n2024-01-01,750\n2024-01-02,1.200", "decimal", "comma", [0.75, 1.2]),
        ("date,flow m3/s\n01/02/2024,5\n01/03/2024,6", "date_order", "mdy", [5, 6]),
        ("date;flow m3/s\n2024-01-01;950\n2024-01-02;1.250", "decimal", "comma", [950, 1250]),
        ("date;flow m3/s\n2024-01-01;1,250", "decimal", "comma", [1.25]),
    ],
)
def test_what_the_file_leaves_open_is_asked(content, option, answer, expected):
    with pytest.raises(Question) as question:
        read(content)
    assert question.value.option == option
    assert flows(read(content, **{option: answer})) == expected


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "No rows of numbers"),
        ("flow m3/s\n1.5\n2.5\n", "without dates"),
        ("x,flow m3/s\n" + "".join(f"{share},{100 - share}\n" for share in range(0, 100, 2)), "flow-duration curve"),
        ("when,flow m3/s\n" + "Q1 2020,5\n" * 40, "cannot be read"),
        ("year,flow m3/s\n2001,5\n2002,6", "whole years"),
        ("month,flow m3/s\nJan,5\nFeb,6", "each of the twelve months"),
        ("Hauteurs d'eau\ndate;valeur\n2024-01-01;150", "water level"),
        ("date;Valeur (en mm)\n2024-01-01;150", "water level"),
        ("date,parameter,value,unit\n2024-01-01,Q,5,m3/s\n2024-01-01,H,1,m", "mixes H and Q"),
        ("<html><table><tr><td>2024-01-01</td><td>5</td>", "web page"),
        (b"PK\x03\x04rest", "damaged"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR" + bytes(range(256)), "neither a text file"),
        ("date;Hauteur (cm)\n2024-01-01;150", "water level"),
        ("date,flow m3/s\n2024-01-01,1,5\n2024-01-02,2,5", "cut in two"),
        ("date,flow cfs,flag\n2024-01-01,950,A\n2024-01-02,1,200,A", "cut in two"),
        ("date,flow m3/s,flag\n" + "".join(f"2024-01-{day},5,{day}\n" for day in range(10, 30)), "cut in two"),
        ("date flow(m3/s) stage\n2024-01-01 5.0 1.1\n2024-01-02     1.1", "spaces do not show which"),
        ("Date Mean flow (m3/s) Temp\n2024-01-01 5.0 11.0", "Which column"),
        ("date\tstage\tflow m3/s\n1\t2024-01-01\t1.1\t5.0", "Which column"),
        ("date,Stage (cms)\n2024-01-01,150", "water level"),
        (PLAIN + "date,flow (l/s)\n2024-01-16,1500", "second table"),
        ("Station Name,date,flow m3/s\nUpper,2024-01-01,1\nLower,2024-01-02,9", "several stations"),
        ("date,level,date,flow m3/s\n2024-01-01,1,2020-06-01,9", "side by side"),
        ("date,flow m3/s\n13/01/2024,1\n01/14/2024,2", "mix day first"),
        ("date;flow m3/s\n2024-01-01;1.5\n2024-01-02;2,5", "mix a decimal point"),
        ("date,flow m3/s\n2024-01-01,-999", "no valid reading"),
        ("date,flow m3/s\n2024-01-01,9999999", "no river carries"),
        (RDB + "USGS\t19990102\t2020-02-28\t3.1\tA\t150\t100\tA", "several stations"),
    ],
)
def test_a_file_that_cannot_be_read_right_is_refused_with_the_cause(content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)
