"""Units, steps and registers."""

from datetime import timedelta

import numpy as np
import pytest

from hydrodesk.cli import main
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.readers.load import read_load
from tests.builders import read
from tests.readers.load.village import START, dated, hours, load_of, readings, text

KW = hours(14)
HOUR = timedelta(hours=1)


def rows(heading, pairs):
    return "\n".join([heading, *(f"{time},{value:.4f}" for time, value in pairs)])


def test_an_unstated_unit_may_be_a_power_or_an_energy():
    with pytest.raises(Question) as question:
        read(dated("energy", KW / 4, 15), read_load)
    assert question.value.choices == ("W", "kW", "MW", "Wh", "kWh", "MWh")


@pytest.mark.parametrize("flag", ["--unit", "--power-unit"])
def test_either_flag_takes_an_energy(flag, tmp_path, capsys):
    (path := tmp_path / "load.csv").write_text(dated("energy", np.full(48, 0.5), 15))
    main(["inspect", str(path), "--as", "load", flag, "kWh", "--json"])
    assert '"mean": 2.0' in capsys.readouterr().out


def test_each_row_may_state_its_own_unit():
    def line(time, kw):
        return f"{time},{kw:.2f},kW" if kw > 4 else f"{time},{1000 * kw:.0f},W"

    assert load_of(text("time,Value,Unit", line, KW), 14) == pytest.approx(KW)


def test_a_unit_may_stand_in_each_cell_but_not_change_there():
    assert load_of(text("time,Value", lambda time, kw: f"{time},{kw / 2:.2f} kWh", KW, 30), 14) == pytest.approx(KW)
    with pytest.raises(InputError, match="mix kw and w"):
        read(text("time,Load", lambda time, kw: f"{time},{kw:.0f} {'kW' if kw > 4 else 'W'}", KW), read_load)


@pytest.mark.parametrize("steps", [(60, 15), (15, 60), (30, 10)])
@pytest.mark.parametrize("heading", ["Start", "End"])
def test_an_energy_is_divided_by_its_own_interval(steps, heading):
    pairs = [
        (time + timedelta(minutes=step * (heading == "End")), kw * step / 60)
        for week, step in enumerate(steps)
        for time, kw in readings(KW[168 * week :][:168], step, START + timedelta(7 * week))
    ]
    assert load_of(rows(f"{heading} time,Use (kWh)", pairs), 14) == pytest.approx(KW, abs=1e-3)


def test_a_gap_is_no_long_interval():
    pairs = readings(KW / 4, 15)
    is_kept = (np.random.default_rng(2).random(len(pairs)) > 0.2) | (np.arange(len(pairs)) % 4 == 1)
    kept = [pair for pair, keep in zip(pairs, is_kept, strict=True) if keep]
    assert load_of(rows("time,Use (kWh)", kept), 14) == pytest.approx(KW)


@pytest.mark.parametrize("heading", ["End time", "Hour ending", "Date de fin", "time"])
def test_a_time_may_end_its_interval(heading):
    content = rows(f"{heading},Load (kW)", ((time + HOUR, kw) for time, kw in readings(KW)))
    assert load_of(content, 14) == pytest.approx(KW)


def test_powers_at_uneven_steps_are_weighted_by_time():
    hour = {0: 10, 1: 10, 3: 10, 6: 2, 37: 2}
    pairs = [(time + timedelta(minutes=minute), kw) for time, _ in readings(KW) for minute, kw in hour.items()]
    assert load_of(rows("time,Load (kW)", pairs), 13) == pytest.approx(2.8)


def test_an_operators_readings_hold_until_the_next():
    pairs = [(time, time.hour + 1) for time, _ in readings(KW) if time.hour in (0, 6, 9, 12, 17, 19, 21)]
    assert load_of(rows("time,Load (kW)", pairs), 1)[[5, 6, 16, 23]].tolist() == [1, 7, 13, 22]


TOTALS = 7000 + np.append(0, KW.cumsum())


@pytest.mark.parametrize("heading", ["Index (kWh)", "Energy (kWh)"])
def test_a_register_is_differenced(heading):
    assert load_of(dated(heading, TOTALS), 14) == pytest.approx(KW)


@pytest.mark.parametrize("fault", ["zeros", "one wrong", "new meter", "overflow"])
def test_a_registers_faults_make_no_peak(fault):
    totals = TOTALS.copy()
    if fault == "zeros":
        totals[100:110] = 0
    elif fault == "one wrong":
        totals[100] *= 10
    else:
        totals[100:] += 50_000 if fault == "new meter" else -5000
    load = load_of(dated("Energy (kWh)", totals), 14)
    assert load.max() == pytest.approx(KW.max())
    assert load[120:] == pytest.approx(KW[120:])


@pytest.mark.parametrize("heading", ["Energy today (kWh)", "Energy (kWh)"])
@pytest.mark.parametrize("lag", [0, 1])
def test_a_register_may_start_afresh_each_day(heading, lag):
    content = dated(heading, KW.reshape(-1, 24).cumsum(axis=1).ravel(), start=START + lag * HOUR)
    assert load_of(content, 14)[1:] == pytest.approx(KW[1:])


def test_a_register_that_shows_nothing_at_midnight_repeats_the_hour_before():
    days = KW.reshape(-1, 24)
    load = load_of(dated("Energy today (kWh)", (days.cumsum(axis=1) - days).ravel()), 13).reshape(-1, 24)
    assert load[:, :23] == pytest.approx(days[:13, :23])
    assert load[:, 23] == pytest.approx(days[:13, 22])


def test_a_register_may_start_afresh_each_month():
    kw = hours(61)
    totals = np.concatenate([kw[: 31 * 24].cumsum(), kw[31 * 24 :].cumsum()])
    assert load_of(dated("Energy (kWh)", totals), 61) == pytest.approx(kw)


def test_a_village_with_power_only_in_the_evening_is_no_register():
    kw = np.where(np.arange(len(KW)) % 24 >= 18, KW, 0)
    assert load_of(dated("Total energy (kWh)", kw), 14) == pytest.approx(kw)


def test_a_load_may_be_counted_as_negative():
    assert load_of(dated("P_Load (W)", -1000 * KW), 14) == pytest.approx(KW)


def test_a_total_that_often_falls_back_is_not_read_as_each_hours_energy():
    with pytest.raises(InputError, match="climbs as a meter's total"):
        read(dated("Energy (kWh)", TOTALS + 20 * np.random.default_rng(3).random(len(TOTALS))), read_load)


def test_the_25th_hour_of_a_day_leaves_the_others_in_place():
    content = text("Fecha;Hora;Consumo (kWh)", lambda time, kw: f"{time:%Y/%m/%d};{time.hour + 1};{kw:.2f}", KW)
    assert load_of(content + "2021/03/14;25;3.5", 13) == pytest.approx(KW[:312])
