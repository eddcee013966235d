"""Write resources/data/wind-turbines.json from NREL's turbine-models 0.2.2, unpacked from its wheel. Needs PyYAML.

python tests/data/make_wind_catalogue.py UNPACKED/turbine_models
"""

import csv
import json
import re
import sys
from pathlib import Path

import yaml

STATUS = {"commercially available": "production", "legacy product": "discontinued", "reference model": "reference"}
# The files' names run maker and model together.
NAMES = {
    "2019COE_": "NREL reference ", "BergeyExcel": "Bergey Excel ", "Bestwind": "Bestwind ", "EWT_": "EWT ",
    "Entegrity": "Entegrity ", "Fortis": "Fortis ", "Ghrepower": "Ghrepower ", "Jacobs": "Jacobs ",
    "Kestrel": "Kestrel ", "NPS": "NPS ", "Pika": "Pika ", "Skystream": "Skystream ", "Vestas": "Vestas ",
}  # fmt: skip


def turbine(curve):
    model, power, unit, diameter = re.fullmatch(r"(.+)_([\d.]+)([kM]W)_([\d.]+)", curve.stem).groups()
    specs = curve.parents[2] / "specs" / "Distributed" / f"{curve.stem}.yaml"
    spec = yaml.safe_load(specs.read_text()) if specs.exists() else {}
    name = next((new + model.removeprefix(old) for old, new in NAMES.items() if model.startswith(old)), model)
    towers = spec.get("hub_height")
    rows = [row for row in csv.reader(curve.read_text().splitlines()[1:]) if row and row[0]]
    return {
        "id": curve.stem,
        "name": f"{name} ({diameter} m)" if name == "NPS 100C-28" else name,
        "status": STATUS.get(spec.get("origin"), "unknown"),
        "rated_kw": spec.get("rated_power") or float(power) * (1000 if unit == "MW" else 1),
        "diameter_m": spec.get("rotor_diameter") or float(diameter),
        "cut_out_m_s": spec.get("cut_out_wind_speed"),
        "towers_m": towers if isinstance(towers, list) else [towers] if isinstance(towers, int | float) else [],
        "speeds_m_s": [float(row[0]) for row in rows],
        "powers_kw": [float(row[1]) for row in rows],
    }


if __name__ == "__main__":
    lines = [json.dumps(turbine(curve)) for curve in sorted(Path(sys.argv[1]).glob("data/Distributed/*.csv"))]
    target = Path(__file__).parents[2] / "resources" / "data" / "wind-turbines.json"
    target.write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")
