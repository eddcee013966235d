"""Seeded sets of inputs, for the tests that every door and every order give the same project."""

import json
import random
import warnings

import hydrodesk
from hydrodesk.project.document import INPUTS

FLOWS = [0.45, 0.35, 0.4, 0.7, 1.1, 1.5, 2.1, 2.8, 3.0, 2.4, 1.2, 0.65]
# Inputs that bear on one another stand together, so that a set often holds several of them.
_FAMILIES = (
    {
        "demand.isolated": (True, False),
        "demand.source": ("users", "own"),
        "demand.tier3_homes": (200, 0),
        "demand.mills": (2,),
        "demand.daily_kwh": (40.0,),
        "demand.peak_kw": (3.5,),
    },
    {
        "costs.model": ("formula", "per_kw"),
        "costs.price_per_kw": (2500.0,),
        "risk.ranges": ("built", "typed"),
        "risk.civil_pct": (60.0, 0.0),
        "risk.equipment_pct": (15.0,),
    },
    {
        "wind.shear": ("fixed", "log"),
        "wind.shear_exponent": (0.2,),
        "wind.roughness_m": (0.1,),
        "wind.air": ("altitude", "fixed"),
        "wind.temperature_c": (25.0,),
        "wind.air_density_kg_m3": (1.1,),
    },
    {
        "money.currency": ("USD", "XOF"),
        "money.price_year": (2020,),
        "money.escalation_pct": (4.0,),
        "finance.tariff": (0.25, 0.0),
        "minigrid.fuel_price": (1.5,),
    },
    {"finance.debt_pct": (50.0,), "finance.debt_years": (4, 12), "finance.grace_years": (2, 6)},
    {"site.flow_unit": ("l/s",), "site.residual_flow_m3s": (0.05,), "plant.design_flow_m3s": (0.4,)},
    {"site.continent": ("africa",), "site.low_flow_m3s": (0.3,), "site.regime": ("flashy",)},
    {"waterway.material": ("steel",), "works.penstock_m": (260.0,), "site.altitude_m": (1200.0,)},
)


def some_inputs(seed):
    draw = random.Random(seed)
    chosen = {key: draw.choice(values) for each in _FAMILIES for key, values in each.items() if draw.random() < 0.45}
    return chosen | {"site.gross_head_m": draw.choice((35.0, 80.0)), "risk.draws": 200}


def shuffled(inputs, seed):
    return dict(random.Random(seed).sample(list(inputs.items()), len(inputs)))


def one_by_one(inputs, seed):
    """An amount is in the money that the project has when it is typed, so the money comes first, in any order."""
    return dict(sorted(shuffled(inputs, seed).items(), key=lambda pair: not pair[0].startswith("money.")))


def quietly_changed(project, inputs):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return hydrodesk.change(project, inputs)


def by_python(inputs):
    return quietly_changed(hydrodesk.Project(), {"flows": FLOWS, **inputs})


def summary_of(project):
    """As JSON, or the refusal."""
    try:
        return json.dumps(hydrodesk.run("summary", project))
    except hydrodesk.InputError as error:
        return str(error)


assert {key for family in _FAMILIES for key in family} <= INPUTS.keys()
