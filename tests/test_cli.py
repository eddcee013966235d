import json
import os
import re
import subprocess
import sys

import pytest

from hydrodesk.cli import main
from hydrodesk.paths import RESOURCES
from hydrodesk.project.document import INPUTS
from hydrodesk.project.storage import open_project
from hydrodesk.ui import system_check
from tests.builders import csv_text, wind_csv

QUICK = "--set sizing.population=20 --set sizing.generations=5"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "river.csv").write_text(csv_text([1000, 3000] * 200, header="date,flow"))

    def run(line):
        status = main(line.split())
        return status, *capsys.readouterr()

    return run


def test_inspect(run):
    status, out, _ = run("inspect river.csv --as flow --unit l/s --json")
    expected = {"count": 400, "first": "2001-01-01", "last": "2002-02-04", "unit": "l/s", "height_m": None}
    assert status == 0
    assert json.loads(out).items() >= expected.items()
    assert json.loads(out)["mean"] == pytest.approx(2)


def test_energy_from_the_defaults_and_a_file(run):
    inputs = "--set site.gross_head_m=10 --set plant.turbine=crossflow --set plant.design_flow_m3s=0,5"
    _, out, err = run(f"run energy --flows river.csv --unit l/s {inputs} --json")
    result = json.loads(out)
    capacity, net_head = result["capacity_kw"], 10 * (0.99 - result["penstock_loss_pct"] / 100)
    # A generator of this size gives 92.7 %. The transformer and the plant itself take 1 % each.
    assert capacity == pytest.approx(9.81 * 0.5 * net_head * 0.79 * 0.927 * 0.99 * 0.99, rel=1e-3)
    assert result["annual_energy_mwh"] == pytest.approx(capacity * 8.76 * 0.96)
    assert result["notices"] and all(notice["message"] in err for notice in result["notices"])


def test_sizing_repeats_from_its_saved_project(run, tmp_path):
    _, first, _ = run(f"run sizing --example yeripao {QUICK} --seed 0 --json --save out.hydrodesk")
    _, second, _ = run("run sizing --json out.hydrodesk")
    front = json.loads(first)["front"]
    assert first == second
    assert json.loads(first)["seed"] == 0
    assert front[0].keys() >= {"turbine", "units", "design_flow_m3s", "annual_energy_mwh", "investment"}
    assert len(open_project(tmp_path / "out.hydrodesk").results.sizing.front) == len(front)


def test_plain_output_is_readable(run):
    assert re.match(r"Capacity +3\d\d kW\n", run("run energy --example yeripao")[1])
    assert "Hounnou et al., table II" in run(f"run sizing --example yeripao-paper {QUICK}")[1]
    assert "2002-02-04" in run("inspect river.csv --as flow --unit cfs")[1]
    listed = run("inputs")[1]
    assert all(key in listed for key in INPUTS)


def test_an_input_without_effect_is_pointed_out(run):
    assert "quadratic.a has no effect" in run("run energy --example yeripao --set quadratic.a=-1")[2]


@pytest.mark.parametrize(
    ("line", "cure"),
    [
        ("inspect river.csv --as flow", "--unit with one of: m3/s, l/s, cfs, ML/day"),
        ("inspect river.csv --as flow --column depth", "--column with one of: flow"),
        ("inspect nothing.csv --as flow", "cannot be read"),
        ("run energy", "--flows"),
        ("run energy --flows river.csv --unit l/s", "--set site.gross_head_m"),
        ("run energy --example yeripao --unit l/s", "--flows"),
        ("run energy --example nile", "yeripao"),
        ("run energy river.csv", "not a HydroDesk project"),
        ("run energy --example yeripao --set site.gros_head=3", "nearest is site.gross_head_m"),
        ("run energy --example yeripao --set plant.units=9", "from 1 to 6"),
        ("run energy --example yeripao --set site.gross_head_m=1,500", "reads two ways"),
        ("run energy --example yeripao --set plant.turbine=wheel", "pelton, turgo"),
        ("run energy --example yeripao --set plant.maker_curve=[", "JSON list"),
        ("run energy --example yeripao --save no/such/folder.hydrodesk", "could not be saved"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, line, cure):
    status, out, err = run(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cure in err


def test_a_missing_system_library_is_named_with_its_package(run, monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system_check, "_loads", lambda library: "cursor" not in library)
    status, _, err = run("")
    assert status == 2
    assert err.endswith("sudo apt install libxcb-cursor0\n")


@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("from hydrodesk.cli import main; main(['run', 'energy', '--example', 'yeripao'])", "PySide6"),
        ("import hydrodesk.cli, hydrodesk.ui.app", "pandas scipy deap pyqtgraph PySide6.QtNetwork"),
    ],
)
def test_only_what_is_needed_is_loaded(code, unwanted):
    check = f"import sys; {code}; sys.exit(any(name in sys.modules for name in {unwanted.split()}))"
    assert subprocess.run([sys.executable, "-c", check], capture_output=True).returncode == 0


def test_costing_optimum_and_risk(run, tmp_path):
    costing = json.loads(run("run costing --example neumuehle --json")[1])
    assert costing["investment"] == pytest.approx(167_459 + 63_802 + 1_824 + 71_519 + 248_884, abs=2)
    assert costing.keys() >= {"npv", "irr_pct", "lcoe"}
    assert (costing["currency"], costing["price_year"]) == ("EUR", 2006)

    optimum = json.loads(run("run optimum --example neumuehle-simplified --seed 4 --json --save out.hydrodesk")[1])
    assert (optimum["design_flow_m3s"], optimum["gross_head_m"], optimum["seed"]) == (1.6, 5, 4)
    assert open_project(tmp_path / "out.hydrodesk").results.optimum.best.npv == optimum["npv"]

    risks = [json.loads(run(f"run risk --example neumuehle --seed {seed} --json")[1]) for seed in (1, 1, 2)]
    assert risks[0] == risks[1] != risks[2]
    assert 0 < risks[0]["within_25"] < risks[0]["within_50"] < 1
    assert (risks[0]["npv_p50"] < 0) == (risks[0]["loss_probability"] > 0.5)


def test_an_amount_given_beside_a_currency_is_in_that_currency_whatever_the_order(run):
    tariff, currency = "--set finance.tariff=80", "--set money.currency=xof"
    first, second = (
        run(f"run costing --example neumuehle --json {a} {b}")[1] for a, b in ((tariff, currency), (currency, tariff))
    )
    assert first == second
    assert json.loads(first)["currency"] == "XOF"


def test_estimate_and_calibration(run, tmp_path):
    micro = "--set site.continent=Africa --set site.gross_head_m=60 --set plant.design_flow_m3s=0.045"
    status, out, err = run(f"run estimate {micro} --json")
    found = json.loads(out)
    assert status == 0 and found["low"] < found["cost"] < found["high"] and "Africa has 3 real plants" in err
    assert len(found["correlations"]) == 30
    assert run(f"run estimate {micro} --set site.continent=atlantis")[0] == 2

    lines = (RESOURCES / "data" / "pelton-plants.csv").read_text(encoding="utf-8").splitlines()
    (tmp_path / "italy.csv").write_text("\n".join([lines[2], *(line for line in lines if ",Italy," in line)]))
    swarm = "--set calibration.algorithm=bso --set calibration.form=power_flow --seed 4"
    found = json.loads(run(f"run calibration --plants italy.csv {swarm} --json")[1])
    assert (found["plants"], found["seed"]) == (13, 4) and found["mape_pct"] < 6.54 < found["loo_mape_pct"]
    nsga2 = "--set calibration.algorithm=nsga2 --set calibration.generations=3"
    found = json.loads(run(f"run calibration --example pelton-costs {nsga2} --json")[1])
    assert {
        "msre_pct": pytest.approx(found["msre_pct"], rel=0.01),
        "usre_pct": pytest.approx(found["usre_pct"], rel=0.01),
    } in found["front"]


def test_wind(run, tmp_path):
    found = json.loads(run("run wind --example minna --json")[1])
    assert [round(each["capacity_factor_pct"], 1) for each in found["turbines"]] == [18.8, 12.0, 11.2]

    (tmp_path / "wind.csv").write_text(wind_csv([10, 20] * 50).replace(" 10 m (m/s)", ""))
    (tmp_path / "mine.csv").write_text("speed,power\n0,0\n10,1000\n20,2000\n30,3000")
    line = "run wind --example minna --wind wind.csv --curve mine.csv --json"
    for flag, answer in (("--height", "10"), ("--unit", "km/h"), ("--unit", "W")):
        status, _, err = run(line)
        assert status == 2 and flag in err
        line += f" {flag} {answer}"
    line += " --set wind.shear=auto"
    [turbine] = json.loads(run(f"{line} --set wind.hub_height_m=40 --set wind.shear_exponent=0.5")[1])["turbines"]
    assert (turbine["name"], turbine["annual_energy_kwh"]) == (
        "mine",
        pytest.approx(8760 * 2 * 15 / 3.6 / 10, rel=1e-5),
    )
    found = json.loads(run("inspect wind.csv --as wind --unit kn --height 12 --json")[1])
    assert (found["count"], found["unit"], found["height_m"]) == (100, "kn", 12)
    assert found["mean"] == pytest.approx(15 * 0.514444, rel=1e-5)


@pytest.mark.parametrize(("name", "start"), [("site.pdf", b"%PDF"), ("site.xlsx", b"PK")])
def test_a_report_needs_no_display(tmp_path, name, start):
    bare = {key: value for key, value in os.environ.items() if not key.startswith(("QT_", "DISPLAY", "WAYLAND"))}
    command = [sys.executable, "-m", "hydrodesk", "run", "costing", "--example", "neumuehle", "--report"]
    subprocess.run([*command, tmp_path / name], env=bare, check=True, capture_output=True)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_the_self_test_names_a_missing_piece(tmp_path):
    (tmp_path / "python_calamine.py").write_text("raise ImportError('gone')")
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    # The first steps are enough here. The Help menu's test runs them all.
    start = (
        "from hydrodesk.cli import main; from hydrodesk.ui import self_test;"
        "self_test._STEPS = dict(list(self_test._STEPS.items())[:4]); raise SystemExit(main())"
    )
    done = subprocess.run([sys.executable, "-c", start, "--self-test"], env=environment, capture_output=True, text=True)
    assert done.returncode == 1
    assert "Reading a spreadsheet: FAILS: ImportError('gone')" in done.stdout and "Field book: passed" in done.stdout


def test_saving_loses_no_other_file_and_no_own_turbine(run, tmp_path):
    river = (tmp_path / "river.csv").read_text()
    status, _, error = run("run energy --flows river.csv --unit l/s --set site.gross_head_m=9 --save river.csv")
    assert (status, (tmp_path / "river.csv").read_text()) == (2, river) and "another name" in error
    (tmp_path / "curve.csv").write_text("speed (m/s),power (kW)\n3,0\n8,2\n12,5\n20,5")
    assert run("run wind --example minna --curve curve.csv --save p.hydrodesk")[0] == 0
    assert run("run wind p.hydrodesk --curve curve.csv --save p.hydrodesk")[0] == 2
    assert run("run wind p.hydrodesk --save p.hydrodesk")[0] == 0
    assert "in kW, but they were read as W" in run("inspect curve.csv --as curve --unit W")[2]


def test_the_year_of_a_record_is_not_the_price_year_of_plants(run, tmp_path):
    (tmp_path / "plants.csv").write_text("Power (kW),Head (m),Flow (m3/s),Cost (EUR 2022)\n500,120,0.5,400000")
    for flag, year in (("--year", 2022), ("--price-year", 1985)):
        assert json.loads(run(f"inspect plants.csv --as plants {flag} 1985 --json")[1])["plants"][0]["year"] == year
