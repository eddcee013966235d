"""Print hydrogenerate-efficiency.csv. Run it where `pip install HydroGenerate==1.4.1` has been done."""

from types import SimpleNamespace

import numpy as np
from HydroGenerate import turbine_calculation as peer

RATIOS = np.array([0.1, 0.25, 0.5, 0.75, 1.0])
# Turbine, net head, unit flow, jets, Rm. Its Francis and cross-flow curves depart from the printed formulas.
# Impulse units stay above the cap, and reaction units avoid 18 to 23 m³/s, where it sizes the runner otherwise.
CASES = [
    *(
        (name, *site)
        for name in ("Kaplan", "Propeller")
        for site in ((3, 1, 2, 4.5), (12, 8, 2, 2.8), (30, 60, 2, 6.1))
    ),
    *((name, *site) for name in ("Pelton", "Turgo") for site in ((120, 1, 1, 4.5), (200, 2, 2, 4.5), (600, 9, 6, 4.5))),
]

print("# Computed with HydroGenerate 1.4.1 (Idaho National Laboratory) by make_hydrogenerate_table.py")
print("turbine,net_head_m,unit_flow_m3s,jets,manufacture,ratio,efficiency")
for name, head, flow, jets, manufacture in CASES:
    flows = RATIOS * flow
    unit = SimpleNamespace(
        head=head, design_flow=flow, flow=flows, turbine_flow=flows, pelton_n_jets=jets, Rm=manufacture
    )
    getattr(peer, f"{name}Turbine")().turbine_calculator(unit)
    for ratio, efficiency in zip(RATIOS, unit.turbine_efficiency, strict=True):
        print(f"{name.lower()},{head},{flow},{jets},{manufacture},{ratio},{efficiency:.10f}")
