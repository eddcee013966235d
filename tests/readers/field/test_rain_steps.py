"""Rain by the tip, hour, ten days and month, and tables that mix it with other things."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from tests.builders import daily_rain, figures, messages
from tests.readers.files import imported

RAIN = daily_rain(2)
# Each day's rain falls in three hours, at a time that changes.
HOURS = pd.Series(0.0, pd.date_range("2001-01-01", periods=24 * len(RAIN), freq="h"))
for _later, _share in enumerate((0.25, 0.5, 0.25)):
    HOURS.iloc[24 * np.arange(len(RAIN)) + 1 + np.arange(len(RAIN)) % 21 + _later] = _share * RAIN.to_numpy()
MONTHS = RAIN.resample("MS").sum()
DEKADS = RAIN.groupby(RAIN.index.map(lambda day: day.replace(day=min((day.day - 1) // 10, 2) * 10 + 1))).sum()
NORMALS = [151, 158, 220, 188, 177, 151, 81, 36, 56, 38, 35, 160]
NAMES = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def text_of(rain, heading="rain (mm)"):
    return rain.round(5).to_csv(index_label="date", header=[heading])


def days_of(text, **options):
    return np.array(imported(text, "rain", **options).enter(Project()).rain.rain_mm, dtype=float)


def tips():
    counts = np.diff((RAIN.cumsum() / 0.2).round(), prepend=0).astype(int)
    seconds = np.random.default_rng(0).integers(50_000, 55_000, counts.sum())
    times = (RAIN.index.repeat(counts) + pd.to_timedelta(seconds, "s")).sort_values()
    return pd.Series(0.2, [pd.Timestamp("2000-12-31 10:00"), *times, pd.Timestamp("2003-01-01 10:00")])


FINER = {
    "hours": lambda: text_of(HOURS),
    "newest first": lambda: text_of(HOURS[::-1]),
    "each row twice": lambda: text_of(pd.concat([HOURS, HOURS])),
    "six hours": lambda: text_of(HOURS.resample("6h").sum()),
    "a change of step": lambda: text_of(pd.concat([HOURS[:"2001-06"], HOURS["2001-07":].resample("3h").sum()])),
    "a mean rate": lambda: text_of(HOURS.resample("3h").mean(), "precipitation (mm/hr)"),
    "even hours": lambda: text_of(RAIN.reindex(HOURS.index, method="ffill") / 24),
    "a total": lambda: text_of(HOURS.cumsum() + 500),
    "a total for each year": lambda: text_of(HOURS.groupby(HOURS.index.year).cumsum()),
    "a total for each day": lambda: text_of(HOURS.groupby(HOURS.index.date).cumsum()),
    "only the wet hours": lambda: text_of(pd.concat([tips().iloc[[0, -1]], HOURS[HOURS > 0]]).sort_index()),
}


@pytest.mark.parametrize("name", FINER)
def test_finer_rain_is_summed_to_days(name):
    assert days_of(FINER[name]()) == approx(RAIN.to_numpy(), abs=0.001)


@pytest.mark.parametrize("is_running", [False, True])
def test_tips_are_summed_and_the_days_between_are_dry(is_running):
    assert days_of(text_of(tips().cumsum() if is_running else tips())) == approx(RAIN.to_numpy(), abs=0.201)


def test_a_part_day_is_a_gap():
    days = days_of(text_of(HOURS.drop(HOURS["2001-01-03 02:00":"2001-01-03 11:00"].index)))
    assert np.flatnonzero(np.isnan(days)).tolist() == [2]


def test_what_a_total_gains_over_a_gap_is_not_one_days_rain():
    days = days_of(text_of(HOURS.cumsum().drop(HOURS["2001-07"].index)))
    assert days[212] == approx(RAIN.iloc[212])


@pytest.mark.parametrize(
    ("text", "period"),
    [
        (text_of(MONTHS), "month"),
        (text_of(RAIN.resample("ME").mean(), "pluie (mm/jour)"), "month"),
        (text_of(DEKADS), "dekad"),
        (
            "Année;Mois;Décade;Pluie (mm)\n"
            + "".join(f"{d:%Y;%m};{d.day // 10 + 1};{mm:.1f}\n" for d, mm in DEKADS.items()),
            "dekad",
        ),
        (
            "Year,Dekad,Rain (mm)\n"
            + "".join(f"{2001 + n // 36},{n % 36 + 1},{mm:.1f}\n" for n, mm in enumerate(DEKADS)),
            "dekad",
        ),
        (
            "Monthly rainfall in mm\n"
            + pd.DataFrame(MONTHS.to_numpy().reshape(2, 12).round(1), [2001, 2002], NAMES).to_csv(index_label="Year"),
            "month",
        ),
    ],
    ids=range(6),
)
def test_totals_of_longer_periods(text, period):
    facts = imported(text, "rain").facts
    assert (facts["period"], facts["count"], facts["mean"]) == (period, 730, approx(RAIN.mean()))


@pytest.mark.parametrize(
    "text",
    [
        "Month,Rain (mm)\n" + "".join(f"{name},{mm}\n" for name, mm in zip(NAMES, NORMALS, strict=True)),
        f",{','.join(NAMES)},Year\nRainfall (mm),{','.join(map(str, NORMALS))},1451\nRainy days,{'9,' * 12}108",
        f"Rain (mm)\n{' '.join(map(str, NORMALS))}",
        f"Pluie (mm);{';'.join(map(str, NORMALS))}",
        f"Rainfall in mm\n{','.join(NAMES)}\n{','.join(map(str, NORMALS))}",
    ],
    ids=range(5),
)
def test_twelve_normals(text):
    found = imported(text, "rain")
    assert (found.facts["period"], found.facts["first"]) == ("normal", None)
    assert figures(found.preview)["yearly_rain_mm"] == approx(sum(NORMALS), abs=0.1)


def long_table(label, rain, high, low):
    rows = (f"{day:%F},{high},31\n{day:%F},{rain},{mm}\n{day:%F},{low},19\n" for day, mm in RAIN.items())
    return f"date,{label},value\n" + "".join(rows)


@pytest.mark.parametrize("labels", [("element", "PRECIP", "TMAX", "TMIN"), ("obs", "Pluie", "Temp max", "Temp min")])
def test_a_long_table_gives_its_rain_and_its_temperatures(labels):
    found = imported(long_table(*labels), "rain", rain_unit="mm")
    assert (found.facts["mean"], figures(found.preview)["temperature_c"]) == approx((RAIN.mean(), 25))


def test_two_elements_in_turn_are_both_seen():
    rows = (f'{day:%F},TMAX,",,S,",25\n{day:%F},PRCP,",,S,",{mm}\n' for day, mm in RAIN.items())
    found = imported("date,datatype,attributes,value\n" + "".join(rows), "rain", rain_unit="mm")
    assert found.facts["mean"] == approx(RAIN.mean())


def test_hours_with_rain_are_passed_over():
    text = pd.DataFrame({"precipitation_hours (h)": 3, "precipitation_sum (mm)": RAIN}).to_csv(index_label="time")
    assert imported(text, "rain").facts["mean"] == approx(RAIN.mean())


def test_hourly_precipitation_goes_before_its_rain_and_brings_its_evaporation():
    columns = {"rain (mm)": HOURS / 2, "precipitation (mm)": HOURS, "et0_fao_evapotranspiration (mm)": 0.125}
    found = imported(pd.DataFrame(columns).to_csv(index_label="time"), "rain")
    assert (found.facts["mean"], figures(found.preview)["yearly_pet_mm"]) == approx((RAIN.mean(), 3 * 365.25))


def test_traces_are_dry_days_and_said_to_be():
    found = imported(text_of(RAIN).replace(",0.0\n", ",TR\n", 300), "rain")
    assert (found.facts["count"], found.facts["skipped_rows"]) == (730, 0)
    assert "counted as dry: 300" in messages(found.preview)


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (text_of(RAIN.resample("W").sum()), {}, "7 days apart"),
        (text_of(MONTHS / 30), {}, "mean rain a day"),
        (text_of(RAIN, "Rainy hours"), {"rain_unit": "mm"}, "how long or how often"),
        (text_of(RAIN.cumsum()), {}, "running total"),
        (text_of(HOURS.between_time("06:00", "18:00")), {}, "lack some of their hours"),
        (long_table("x", "A", "B", "C"), {"rain_unit": "mm", "repeats": "all"}, "several values"),
        (text_of(RAIN).replace(",0.0\n", ",zero\n"), {}, "no readable date or value"),
        ("Month,Rain (mm)\n" + "".join(f"{name},90\n" for name in NAMES).replace("Mar,90", "Mar,?"), {}, "line 4"),
    ],
    ids=range(8),
)
def test_rain_that_would_be_misread_is_queried(text, options, said):
    with pytest.raises(InputError, match=said):
        imported(text, "rain", **options)
