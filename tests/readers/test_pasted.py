import pytest

from hydrodesk.notices import InputError
from hydrodesk.readers.pasted import pasted_block

CURVE, MONTHS = ["%", "m³/s"], ["m³/s"]


@pytest.mark.parametrize(
    "text",
    [
        "5\t14.1\n50\t1.8\n95\t1\n100\t0.9\n",
        "Exceedance\tFlow\r\n5 %\t14,1\r\n50 %\t1,8\r\n95 %\t1,000\r\n100 %\t0,9",
        "Flow (m3/s)\tExceeded %\n14.1\t5\n1.8\t50\n1\t95\n0.9\t100",
        "%\tQ (l/s)\n5\t14100\n50\t1800\n95\t1000\n100\t900",
        "Q5\t14,1\nQ50\t1,8\nQ95\t1\nQ100\t0,9",
        "5;14,1\n50;1,8\n95;1\n100;0,9",
        "5,14.1\n50,1.8\n95,1\n100,0.9",
        "5 14,1\n50 1,8\n95 1\n100 0,9",
        "%\t5\t50\t95\t100\nQ\t14.1\t1.8\t1\t0.9",
    ],
)
def test_two_columns_in_any_notation(text):
    assert pasted_block(text, CURVE).rows == [["5", "14.1"], ["50", "1.8"], ["95", "1"], ["100", "0.9"]]


@pytest.mark.parametrize(
    "text",
    ["1,5\n2\n3,25", "1.5 2 3.25", "1.5, 2, 3.25", "Jan\t1.5\nFeb\t2\nMar\t3.25", "Janv\tFévr\tMars\n1,5\t2\t3,25"],
)
def test_one_column_down_or_across(text):
    block = pasted_block(text, MONTHS)
    assert block.rows == [["1.5"], ["2"], ["3.25"]]
    assert block.follows_calendar()


def test_a_water_year_is_noticed():
    assert not pasted_block("Oct\t1\nNov\t2\nDec\t3", MONTHS).follows_calendar()
    assert not pasted_block("J\t1\nJ\t2\nA\t3", MONTHS).follows_calendar()
    assert not pasted_block("\n".join(sorted(f"{month}\t2.5" for month in range(1, 13))), MONTHS).follows_calendar()
    numbered = "\n".join(f"{(month + 9) % 12 + 1}\t2.5" for month in range(12))
    assert not pasted_block(numbered, MONTHS).follows_calendar()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no numbers"),
        ("words", "no numbers"),
        ("%\tQ (m3/min)\n5\t9", "does not give m³/s"),
        ("1\t2\t3\n" * 5, "3 columns"),
    ],
)
def test_what_does_not_fit_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        pasted_block(text, CURVE)


@pytest.mark.parametrize("heading", ["", "Month,Flow\n"])
def test_commas_between_whole_numbers_are_not_decimal_marks(heading):
    text = heading + "\n".join(f"{month:02},{20 + month}" for month in range(1, 13))
    assert pasted_block(text, MONTHS).rows == [[str(flow)] for flow in range(21, 33)]
    assert pasted_block("5,12.5\n10,9\n50,4", CURVE).rows == [["5", "12.5"], ["10", "9"], ["50", "4"]]


@pytest.mark.parametrize("label", ["{}", "{}h", "{:02}:00"])
def test_hours_beside_a_load_curve(label):
    block = pasted_block("\n".join(f"{label.format(hour)}\t40" for hour in range(24)), ["kW"])
    assert (block.rows, block.follows_clock()) == ([["40"]] * 24, True)
    assert not pasted_block(
        "\n".join(f"{label.format((hour + 6) % 24)}\t4" for hour in range(24)), ["kW"]
    ).follows_clock()


def test_a_load_in_megawatts_is_refused():
    with pytest.raises(InputError, match="unit"):
        pasted_block("Load (MW)\n0.4\n0.5", ["kW"])


def test_names_are_kept():
    block = pasted_block("Item\tAmount\nLand 2\t1 500\nQ10 survey\t90", [None, "", None, ""])
    assert block.rows == [["Land 2", "1 500"], ["Q10 survey", "90"]]


@pytest.mark.parametrize(
    ("text", "units"),
    [
        ("Mean (km/h)\tSD\n18\t9\n19\t9", ["m/s", "m/s"]),
        ("Speed (m/s)\tPower (W)\n3\t0\n8\t900", ["m/s", "kW"]),
        ("Name\tflow_l_s\nSota\t490", [None, "m³/s"]),
    ],
)
def test_a_heading_in_another_unit_is_never_dropped_silently(text, units):
    with pytest.raises(InputError, match="does not take"):
        pasted_block(text, units)
