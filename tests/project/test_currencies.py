import pytest

from hydrodesk.results import money_figure, money_scale
from hydrodesk.subjects.equipment.readers.money import currency_in
from hydrodesk.subjects.money.inputs.currency_names import currency_name, matching
from hydrodesk.subjects.money.inputs.rates import Rate, currencies, nearest_rate, rate_date

CODES = currencies([])


def test_every_currency_has_a_name_and_a_dated_rate():
    assert {"NPR", "UGX", "KES", "RWF", "TZS", "INR", "LAK"} < set(CODES) and all(map(currency_name, CODES))
    dates = [rate_date(nearest_rate([], *each)) for each in (("NPR", 2026), ("NPR", 2020), ("USD", 2025), ("XOF", 1))]
    assert dates == ["2026-09-29", "2025-07-01", "mean of 2025", "fixed"]


@pytest.mark.parametrize(
    ("search", "first"),
    [("npr", "NPR"), ("nepal", "NPR"), ("roupie népalaise", "NPR"), ("Bénin", "XOF"), ("all", "ALL"), ("DEM", "DEM")],
)
def test_one_is_found_by_code_name_or_country(search, first):
    assert matching(CODES, search)[0] == first


def test_withdrawn_ones_are_not_listed_unasked():
    assert not {"DEM", "HRK", "VEF"} & set(matching(CODES, ""))


def test_only_a_recent_typed_rate_stands_before_a_shipped_day():
    recent, old = (Rate(currency="NPR", year=year, per_euro=144) for year in (2025, 2015))
    assert nearest_rate([recent], "NPR", 2026) == recent
    assert nearest_rate([old], "NPR", 2026) == nearest_rate([], "NPR", 2026)
    assert nearest_rate([old], "NPR", 2016) == old


@pytest.mark.parametrize(
    ("text", "code"),
    [
        *[("ALL PELTON PLANTS", None), ("top plants, all costs", None), ("All costs in EUR", "EUR")],
        *[("cost (ALL)", "ALL"), ("Cost in PEN", "PEN"), ("mad", "MAD"), ("cost_npr", "NPR")],
    ],
)
def test_a_word_is_not_taken_for_a_currency(text, code):
    assert currency_in(text, dict.fromkeys(CODES, 1)) == code


def test_thousands_of_millions_stay_short():
    assert money_figure("", "", 14.75e9 + 1, "UGX", "").shown() == ("14.8", "bn UGX")
    assert money_scale("IDR", [7e10]) == (1e9, "bn IDR")
