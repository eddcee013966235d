"""The same inputs give the same project, in any order, from Python and the command line. tests/ui has the window."""

import json
import random
from functools import reduce
from itertools import permutations

import numpy as np
import pytest

import hydrodesk
from hydrodesk.cli import main
from hydrodesk.cli.assignments import assign
from hydrodesk.project.declare import Choice, Flag, Number
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.subjects.minigrid.defaults import network_price_of
from hydrodesk.subjects.plant.load import hourly_load_kw
from tests.builders import changed, csv_text, daily_rain, seasonal_river
from tests.doors import by_python, one_by_one, quietly_changed, shuffled, some_inputs, summary_of

DAY = [{"load_kw": 5}] * 24


def in_turn(inputs, project=None):
    return reduce(lambda each, pair: quietly_changed(each, dict([pair])), inputs.items(), project or Project())


@pytest.mark.parametrize("seed", range(40))
def test_the_order_makes_no_difference_even_across_a_save(seed, tmp_path):
    inputs, river = some_inputs(seed), by_python({})
    expected = by_python(inputs)
    assert by_python(shuffled(inputs, seed)) == expected
    pairs = list(one_by_one(inputs, seed).items())
    hydrodesk.save(in_turn(dict(pairs[: len(pairs) // 2]), river), path := tmp_path / "half.hydrodesk")
    assert in_turn(dict(pairs[len(pairs) // 2 :]), hydrodesk.load(path)) == expected


@pytest.mark.parametrize("seed", range(40))
def test_clearing_an_input_undoes_all_that_it_did(seed):
    inputs = {key: value for key, value in some_inputs(seed).items() if not key.startswith("money.")}
    project = quietly_changed(Project(), inputs)
    for key in shuffled(inputs, seed):
        del inputs[key]
        project = project.with_value(key, None)
        assert project == quietly_changed(Project(), inputs)


@pytest.mark.parametrize("seed", range(8))
def test_the_command_line_gives_what_python_does(seed, tmp_path, capsys):
    inputs, start, end = some_inputs(seed), tmp_path / "start.hydrodesk", tmp_path / "end.hydrodesk"
    hydrodesk.save(by_python({}), start)
    sets = [word for key, value in shuffled(inputs, seed).items() for word in ("--set", f"{key}={value}")]
    status = main(["run", "summary", str(start), *sets, "--json", "--save", str(end)])
    printed, expected = capsys.readouterr(), summary_of(by_python(inputs))
    if status:
        assert expected in printed.out + printed.err
        return
    assert hydrodesk.load(end) == by_python(inputs)
    found = json.loads(printed.out)
    # Python gives these as warnings, when the inputs are changed.
    found["notices"] = [each for each in found["notices"] if "has no effect" not in each["message"]]
    assert found == json.loads(expected)


def any_value(spec, draw):
    if isinstance(spec, Number):
        value = draw.uniform(spec.low, min(spec.high, spec.low + 100))
        return int(np.ceil(value)) if spec.whole else value
    return draw.choice(list(spec.options) if isinstance(spec, Choice) else [True, False])


@pytest.mark.parametrize("seed", range(10))
def test_no_input_at_all_depends_on_the_order_or_the_door(seed):
    draw = random.Random(seed)
    plain = {key: spec for key, spec in INPUTS.items() if isinstance(spec, Number | Choice | Flag)}
    inputs = {key: any_value(spec, draw) for key, spec in plain.items() if draw.random() < 0.5}
    expected = quietly_changed(Project(), shuffled(inputs, seed))
    assert in_turn(one_by_one(inputs, seed + 1)) == expected
    assignments = [f"{key}={value}" for key, value in one_by_one(inputs, seed + 2).items()]
    assert reduce(assign, assignments, Project()) == expected


def test_every_input_that_implies_a_choice_yields_to_an_entered_one():
    for key, spec in INPUTS.items():
        for other, implied in spec.implications(1):
            value = DAY if key == "demand.load" else getattr(spec, "high", None)
            value = value or [{"name": "Pump", "count": 1, "watts": 750, "hours": "10-14"}]
            explicit = next(each for each in getattr(INPUTS[other], "options", [False]) if each != implied)
            assert Project().with_value(key, value).value(other) == implied
            for order in permutations([(key, value), (other, explicit)]):
                assert in_turn(dict(order)).value(other) == explicit


@pytest.mark.parametrize(
    ("inputs", "key", "value"),
    [
        ({"demand.tier3_homes": 200, "demand.load": DAY}, "demand.source", "day"),
        ({"demand.daily_kwh": 40, "demand.load": DAY}, "demand.source", "own"),
        ({"wind.shear_exponent": 0.2, "wind.second_mean_m_s": 6, "wind.roughness_m": 0.1}, "wind.shear", "log"),
        ({"wind.temperature_c": 25, "wind.air_density_kg_m3": 1.1}, "wind.air", "fixed"),
    ],
)
def test_of_inputs_that_imply_different_things_the_same_one_wins_and_the_loser_is_named(inputs, key, value):
    for order in permutations(inputs.items()):
        with pytest.warns(UserWarning, match=f"has no effect with this project's {key}"):
            assert hydrodesk.change(Project(), dict(order)).value(key) == value


def test_files_may_come_before_or_after_the_choices_and_each_other(tmp_path):
    (flows := tmp_path / "flows.csv").write_text(csv_text(seasonal_river(400)))
    (load := tmp_path / "load.csv").write_text("load (kW)\n" + "5\n6\n" * 4380)
    for inputs, key, value in (
        ({"flows": flows, "rain": daily_rain(2)}, "flow_source", "record"),
        ({"flows": flows, "site.flow_source": "balance"}, "flow_source", "balance"),
        ({"hourly_load": load, "demand.tier3_homes": 200}, "demand.source", "file"),
        ({"hourly_load": load, "demand.isolated": False}, "demand.isolated", False),
    ):
        first, second = (in_turn(dict(order)) for order in permutations(inputs.items()))
        assert first == second
        assert first.value(key) == value
        with pytest.warns(UserWarning, match="has no effect"):
            assert hydrodesk.change(Project(), inputs) == first
    assert in_turn({"hourly_load": None}, in_turn({"hourly_load": load})) == Project()


def test_a_file_of_readings_does_not_overrule_the_choice_of_a_method(tmp_path):
    (flows := tmp_path / "flows.csv").write_text(csv_text(seasonal_river(400)))
    (readings := tmp_path / "readings.csv").write_text("date,flow (m3/s)\n2001-03-01,0.5\n")
    files = ["--flows", str(flows), "--readings", str(readings), "--save", str(end := tmp_path / "end.hydrodesk")]
    assert main(["run", "energy", *files, "--set", "site.flow_source=record", "--set", "site.gross_head_m=40"]) == 0
    inputs = {"readings": readings, "flows": flows, "site.flow_source": "record", "site.gross_head_m": 40}
    assert hydrodesk.load(end) == hydrodesk.change(Project(), inputs)


def test_an_amount_typed_before_the_currency_keeps_its_worth():
    late = in_turn({"finance.tariff": 0.2, "money.currency": "XOF"})
    assert late.finance.tariff == pytest.approx(0.2 * 655.957)


def test_a_choice_that_a_file_holds_without_listing_it_is_kept():
    project = Project.model_validate({"risk": {"ranges": "real"}})
    assert in_turn({"risk.civil_pct": None}, in_turn({"risk.civil_pct": 60}, project)).risk.ranges == "real"


@pytest.mark.parametrize(("energy", "peak"), [(35, None), (None, 3.5), (3.5, 3.5), (12, 3.5), (60, 3.5), (84, 3.5)])
def test_an_owners_year_has_the_energy_and_the_peak_that_were_typed(energy, peak):
    load = hourly_load_kw(changed(Project(), demand__daily_kwh=energy, demand__peak_kw=peak, losses__line_pct=0))
    assert load.sum() / 365 == pytest.approx(energy or 35)
    assert load.max() == pytest.approx(3.5)
    assert np.all(load >= 0)


def test_a_daily_use_that_the_peak_cannot_give_is_refused():
    with pytest.raises(hydrodesk.InputError, match="84 kWh"):
        hydrodesk.run("summary", by_python({"site.gross_head_m": 35, "demand.daily_kwh": 90, "demand.peak_kw": 3.5}))


def test_an_owner_has_no_network_and_sells_nothing_whatever_was_typed_for_a_village():
    owner = {"site.gross_head_m": 35, "demand.daily_kwh": 40, "risk.draws": 200}
    once_a_village = by_python(owner | {"demand.tier3_homes": 200, "finance.tariff": 0.3})
    assert network_price_of(once_a_village) == 0
    assert summary_of(once_a_village) == summary_of(by_python(owner))
    assert "against diesel" in hydrodesk.run("summary", once_a_village)["sentence"]
