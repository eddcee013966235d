import pytest
from hypothesis import given
from hypothesis import strategies as st

from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, parse_typed, rounded, set_decimal_mark


@pytest.mark.parametrize("mark", ".,")
@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.75", 0.75), ("0,75", 0.75), ("1,5", 1.5), ("0.004", 0.004), ("0,004", 0.004), (" 12 ", 12), (",5", 0.5),
        ("1 500", 1500), ("1\N{NARROW NO-BREAK SPACE}500,25", 1500.25), ("1,500.25", 1500.25), ("1.500,25", 1500.25),
        ("1,500,000", 1.5e6), ("1'500", 1500), ("1234,567", 1234.567), ("−0,224", -0.224), ("2e-3", 0.002),
    ],
)  # fmt: skip
def test_both_decimal_marks_read_the_same_in_every_locale(mark, text, value):
    set_decimal_mark(mark)
    assert parse_typed(text) == value


@pytest.mark.parametrize(
    ("mark", "text"), [(".", "1,500"), (",", "1,500"), (",", "1.500"), (".", "1.500"), (".", "12,345")]
)
def test_a_number_that_reads_two_ways_is_queried(mark, text):
    set_decimal_mark(mark)
    with pytest.raises(InputError, match="reads two ways"):
        parse_typed(text)


@pytest.mark.parametrize("text", ["", "abc", "12 m", "1.2.3", "1 5", "1,50,0", "nan", "inf", "1e999", "1_000", "--1"])
def test_what_is_not_a_number_is_refused(text):
    with pytest.raises(InputError, match="not a number"):
        parse_typed(text)


@given(st.floats(-1e12, 1e12) | st.integers(0, 99_999).map(lambda n: n / 1000), st.sampled_from(".,"))
def test_what_is_shown_exactly_reads_back_the_same(value, mark):
    set_decimal_mark(mark)
    assert parse_typed(exact(value)) == value


def test_rounding_keeps_significant_digits_and_never_uses_an_exponent():
    assert [rounded(value) for value in (0.000123456, 0, -0.0, 2.5, 999.6)] == ["0.000123", "0", "0", "2.5", "1\xa0000"]
    assert rounded(2.5, zeros=True) == "2.50"
    set_decimal_mark(",")
    assert rounded(1234.567, 6) == "1\xa0234,57"


@pytest.mark.parametrize(
    ("value", "text"), [(1.234e-300, "1.23e-300"), (-5e99, "-5e+99"), (2e-7, "0.0000002"), (0.0, "0")]
)
def test_only_an_extreme_number_takes_an_exponent(value, text):
    assert rounded(value) == text
