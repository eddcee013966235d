"""Record a release, so that later ones are held to it. Run it on the release's own code:

python -m tests.released.record
"""

import base64
import contextlib
import io
import json
import os
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

import hydrodesk
from hydrodesk.cli import main
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.examples import open_example
from hydrodesk.project.storage import save_project
from hydrodesk.studies.listing import STUDIES
from hydrodesk.subjects.costing.alternatives import with_alternative
from hydrodesk.subjects.equipment.calibration import with_correlation
from hydrodesk.subjects.equipment.estimate import estimate_of
from hydrodesk.subjects.equipment.real_plants import with_use
from hydrodesk.subjects.equipment.use_in_costing import with_equipment_cost
from hydrodesk.subjects.plant.inputs.cost_items import ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import priced_design, with_item_setting
from tests import builders as build
from tests.builders import changed, with_file
from tests.villages import SUN, sun_rows

HERE = Path(__file__).parent
_PIXEL = (
    "89504e470d0a1a0a0000000d49484452000000010000000108000000003a7e9b550000000a4944415478da6368000000820081da45083b"
)
_TAB = "Hill\n0 0 30\n4 1 0\n10 20 30 40\n2 200 100 100 100\n4 300 300 200 200\n6 300 300 300 300\n9 200 300 400 400\n"


def printed(*words):
    """The command's status, and what it wrote to standard output."""
    with contextlib.redirect_stdout(out := io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
        try:
            return main([str(word) for word in words]), out.getvalue()
        except SystemExit as stop:
            return stop.code, out.getvalue()


def _quick(project):
    small = {f"{search}__population": 8 for search in ("sizing", "optimum", "calibration")}
    short = {f"{search}__generations": 3 for search in ("sizing", "optimum", "calibration")}
    return changed(project, **small, **short, risk__draws=2000)


def _searched(project):
    for study in ("sizing", "optimum", "calibration"):
        project = STUDIES[study](project)[0]
    return project


def _grid_plant():
    """Daily flows, a wind series, a quotation, alternatives, a kept fit and converted money."""
    project = with_file(_quick(Project()), "flow", build.csv_text(build.seasonal_river(1095)))
    speeds = build.hourly_wind()[:730]
    more = {"speed 30 m (m/s)": (1.2 * speeds).round(2), "direction": np.arange(730) * 7 % 360}
    more |= {"temperature (C)": [25] * 730, "pressure (hPa)": [950] * 730}
    project = with_file(project, "wind", build.wind_csv(speeds, more, hours=12), height="10")
    project = changed(project, site__name="Sota", site__gross_head_m=60, site__continent="africa")
    project = changed(project, finance__tariff=0.12, money__currency="XOF", finance__debt_pct=60, finance__tax_pct=25)
    project = changed(with_alternative(project, "One unit"), plant__units=2, works__soil_canal_m=300)
    quotation = Quotation(amount=900_000, currency="USD", year=2024, design=priced_design(project))
    project = with_item_setting(project, ItemSetting(item=4, quotation=quotation))
    project = with_item_setting(project, ItemSetting(item=6, factor=1.5))
    project = changed(project, costs__added=[{"name": "Land", "amount": 5e6, "currency": "XOF", "year": 2026}])
    project = _searched(with_alternative(changed(project, wind__compared="paper"), "Two units"))
    project = with_correlation(project, "Mine", project.results.calibration.solutions[0].fit)
    project = STUDIES["calibration"](changed(project, calibration__algorithm="pso"))[0]
    logo = base64.b64encode(bytes.fromhex(_PIXEL + "0000000049454e44ae426082")).decode()
    project = changed(project, report__client="The council", report__remarks="Two\nlines")
    return project.model_copy(update={"report": project.report.model_copy(update={"logo": logo})})


def _village():
    """Monthly flows and wind, an isolated grid, own plants and turbine, and an estimate carried into the costs."""
    flows = build.monthly([0.06, 0.04, 0.05, 0.1, 0.2, 0.4, 0.6, 0.7, 0.5, 0.3, 0.15, 0.08])
    project = _quick(build.project_with(flows, 45, plant__turbine="crossflow", plant__design_flow_m3s=0.1))
    project = changed(project, demand__isolated=True, demand__load=build.load([8] * 18 + [30] * 4 + [8] * 2))
    project = changed(project, finance__grant_pct=50, site__continent="asia", costs__labour_ratio=0.3)
    project = with_use(changed(project, plants__own=build.own_plants(3), calibration__algorithm="nsga2"), [5], "test")
    months = "month,wind speed 10 m (m/s)\n" + "\n".join(f"{month},{4 + month % 3}" for month in range(1, 13))
    project = with_file(with_file(project, "wind", months), "curve", "speed (m/s),power (kW)\n3,0\n8,2\n12,5\n20,5")
    project = changed(project, wind__prices=[{"turbine": "file", "amount": 20_000, "currency": "EUR", "year": 2025}])
    return _searched(with_equipment_cost(project, estimate_of(project).cost))


def _mill():
    """A duration curve, power laws, a maker's curve, a rate of the user's and a wind histogram."""
    project = _quick(open_example("neumuehle-simplified"))
    curve = [{"flow_pct": 20, "efficiency_pct": 70}, {"flow_pct": 100, "efficiency_pct": 88}]
    project = changed(project, plant__curve="maker", plant__maker_curve=curve, calibration__algorithm="bso")
    project = changed(project, money__rates=[{"currency": "GNF", "per_euro": 9500}], wind__compared="paper")
    return _searched(changed(with_file(project, "wind", _TAB), calibration__dispersals=1))


def _monthly_series():
    """A dated series of monthly means, priced in a class that the user chose, and one mean wind speed."""
    flows = build.seasonal_river(365 * 3)[15::30]
    rows = (f"{2001 + index // 12}-{index % 12 + 1:02},{flow:.3f}" for index, flow in enumerate(flows[:36]))
    project = with_file(_quick(Project()), "flow", "\n".join(["month,flow (m3/s)", *rows]))
    project = changed(project, site__gross_head_m=25, site__energy_uncertainty_pct=25, costs__costing_class="mini")
    return changed(project, wind__mean_m_s=5.5, wind__compared="paper", risk__correlation=0.5, risk__energy_pct=20)


def _gappy():
    """Daily flows with a gap, on a low-voltage line."""
    rows = build.csv_text(build.seasonal_river(500, 0.2)).splitlines()
    project = with_file(_quick(Project()), "flow", "\n".join(rows[:400] + rows[410:]))
    return STUDIES["sizing"](changed(project, site__gross_head_m=30, works__line_kv=0.4))[0]


def _undated():
    """Flows without dates, and a paper's designs."""
    flows = build.daily(build.seasonal_river(200, 0.4).round(3), first_day=None)
    return _quick(open_example("yeripao-paper").with_flows(flows))


def _piped():
    """A designed pipe with a quotation and a price in other money, and a typed transfer factor."""
    project = _quick(open_example("ungauged"))
    project = changed(project, site__transfer_factor=0.2, waterway__material="steel", waterway__price_per_kg=3)
    quotation = Quotation(amount=20_000, currency="USD", year=2024, design=priced_design(project))
    project = with_alternative(with_item_setting(project, ItemSetting(item=11, quotation=quotation)), "Steel")
    return STUDIES["optimum"](STUDIES["sizing"](changed(project, money__currency="NPR"))[0])[0]


def _gauged():
    """A neighbour's gauge with a factor that is worked out, and water levels that are not in use."""
    levels = pd.Series(0.1 + np.sqrt(build.seasonal_river(400) / 15), pd.date_range("2001-01-01", periods=400))
    project = hydrodesk.change(_quick(open_example("ungauged")), {"levels": levels.round(3)})
    return STUDIES["sizing"](changed(project, site__flow_source="gauge"))[0]


def _rainy_village():
    """Flows from rain, and a mini-grid with an hourly load, sun and wind."""
    days = pd.date_range("2021-01-01", periods=8760, freq="h")
    load = "\n".join(["time,load (kW)", *(f"{hour},{4 + 6 * (17 < hour.hour < 23)}" for hour in days)])
    project = hydrodesk.change(_quick(Project()), {"site.catchment_km2": 9, "rain": build.daily_rain(3)})
    project = changed(with_file(project, "load", load), site__gross_head_m=55, ungauged__temperature_c=19)
    project = changed(project, site__latitude_deg=5.5, site__altitude_m=1480)
    project = changed(project, minigrid__sun=sun_rows(SUN), minigrid__solar_kwp=10, minigrid__battery_kwh=20)
    project = changed(project, wind__mean_m_s=5, wind__compared="paper")
    return STUDIES["mix"](changed(project, minigrid__population=20, minigrid__generations=2))[0]


def record(folder):
    folder.mkdir()
    for make in (_grid_plant, _village, _mill, _monthly_series, _gappy, _undated, _piped, _gauged, _rainy_village):
        save_project(make(), path := folder / f"{make.__name__[1:].replace('_', '-')}.hydrodesk")
        runs = {study: printed("run", study, path, "--json") for study in STUDIES}
        lines = [f'"{study}": {json.dumps(json.loads(out))}' for study, (status, out) in runs.items() if status == 0]
        path.with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
    (folder / "river.csv").write_text(build.csv_text([1, 3] * 10, date(2001, 1, 1)), encoding="utf-8")
    helps = {command: printed(*command.split(), "--help")[1] for command in ("", "run", "inspect", "validate")}
    commands = {
        "inputs": list(INPUTS),
        "flags": {
            name: sorted({w for w in text.split() if w[:2] == "--" and w[-1].isalpha()}) for name, text in helps.items()
        },
        "inspect": json.loads(printed("inspect", folder / "river.csv", "--as", "flow", "--json")[1]),
    }
    (folder / "commands.json").write_text(json.dumps(commands, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    os.environ["LANGUAGE"] = "en"
    record(HERE / hydrodesk.__version__)
