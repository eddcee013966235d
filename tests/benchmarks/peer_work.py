"""The same work, by HydroDesk and by each peer. Each function gives the contestants, by name, ours first."""

import time
from functools import partial

import numpy as np
import pandas as pd

from hydrodesk.models.arrays import Designs
from hydrodesk.models.flows import condensed
from hydrodesk.models.power import annual_energy_mwh
from hydrodesk.project.document import Project
from hydrodesk.subjects.equipment.calibration import CalibrationSearch
from hydrodesk.subjects.equipment.validation import published_sample
from hydrodesk.subjects.plant.design import current_plant
from hydrodesk.subjects.plant.sizing import SizingSearch
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.wind.inputs.turbines import catalogue
from hydrodesk.subjects.wind.ranking import Comparison
from hydrodesk.subjects.wind.resource import measured_resource
from tests.builders import changed, daily, hourly_wind, plain, project_with, seasonal_river, wind_csv, with_file

FLOWS = seasonal_river(27 * 365)
POPULATION = 200
MSRE_TARGET, CAP_S = 0.0175, 5


def sizing():
    """Each gives its last population's investment and minus its energy."""
    from pymoo.algorithms.moo.nsga2 import NSGA2
    from pymoo.core.problem import Problem
    from pymoo.optimize import minimize

    project = project_with(daily(FLOWS), head=20)

    def ours(seed):
        *_, last = SizingSearch(project.with_value("sizing.seed", seed)).steps()
        return last.population[:, 1:] * (1, -1)

    def pymoo(seed):
        search, flows = SizingSearch(project), river_of(project).search_record

        class Sizing(Problem):
            def _evaluate(self, genes, out, *_, **__):
                out["F"] = search.objectives(*search.space.decode(genes), flows)

        # It counts the random first population as a generation.
        problem = Sizing(n_var=search.space.genes, n_obj=2, xl=0, xu=1)
        return minimize(problem, NSGA2(POPULATION), ("n_gen", search.generations + 1), seed=seed).F

    return {"HydroDesk": ours, "pymoo": pymoo}


def _population_energy(turbine, head, units, is_first):
    """A search condenses the record to weighted flows once, for its first population."""
    project = plain(project_with(daily(FLOWS), head=head, plant__turbine=turbine, site__residual_flow_m3s=0))
    river, plant = river_of(project), current_plant(project)
    designs = Designs.of(units, np.linspace(4, 8, POPULATION), head, 0.04)
    condense = partial(condensed, river.available_m3s, river.weights)
    flows = condense()
    return lambda _: annual_energy_mwh(plant, designs, *(condense() if is_first else flows))[0]


def one_unit_energy(is_first):
    """Ours does a population, and the peer its first design. Each gives that design's MWh a year."""
    from HydroGenerate.hydropower_potential import calculate_hp_potential

    record = pd.DataFrame({"flow": FLOWS}, pd.date_range("2001-01-01", periods=len(FLOWS), name="dateTime"))

    def peer(_):
        site = {"head": 20, "design_flow": 4, "turbine_type": "Kaplan", "units": "SI", "hydropower_type": "Diversion"}
        return 8.76 * calculate_hp_potential(flow=record.copy(), flow_column="flow", **site).power.mean()

    return {"HydroDesk": _population_energy("kaplan", 20, 1, is_first), "HydroGenerate": peer}


def two_unit_energy(is_first):
    from hyperford.model.model_functions import operation_optimization

    ratios = np.linspace(0, 1, 101)
    curve = current_plant(plain(project_with(daily(FLOWS), head=100, plant__turbine="pelton"))).curve
    efficiency = curve.efficiency(ratios, np.array(2.0), np.array(95.0))
    settings = {"e": 4.5e-5, "perc": ratios, "case_specific": {"L": 300, "hg": 100}}

    def peer(_):
        return 8.76 * np.mean(operation_optimization(FLOWS, 2, np.array([2.0, 2.0]), 4, 1.1, 0.1, efficiency, settings))

    return {"HydroDesk": _population_energy("pelton", 100, 2, is_first), "hyper-ford": peer}


def calibration():
    """Each stops at the target or at the cap, and gives whether it reached the target."""
    from scipy.optimize import differential_evolution

    def ours(seed):
        steps = CalibrationSearch(changed(Project(), calibration__seed=seed)).steps()
        if any(step.best.value <= MSRE_TARGET for step in steps):
            return True
        time.sleep(CAP_S)
        return False

    plants = published_sample()
    others = np.array([plants.region == name for name in ("africa", "america", "asia")]).T

    def msre(values):
        a, b, c, d, e, f, g = values[:7]
        head, flow, power = (each[:, None] for each in (plants.head_m, plants.flow_l_s, plants.power_kw))
        cost = (a * head**b + c * flow**d + e * power**f) * (1 + others @ (values[7:] - 1)) + g
        return ((cost / plants.cost[:, None] - 1) ** 2).sum(axis=0) / (len(plants) - 1)

    def scipy(seed):
        # These hold the best fit known, and the published ones with Europe's factor at 1.
        amount, exponent = (-1e6, 1e6), (-3, 3)
        bounds = [amount, exponent, (-100, 100), exponent, amount, exponent, amount, *[(0.2, 5)] * 3]
        deadline = time.perf_counter() + CAP_S

        def is_over(intermediate_result):
            return intermediate_result.fun <= MSRE_TARGET or time.perf_counter() > deadline

        options = {"vectorized": True, "updating": "deferred", "polish": False, "tol": 0, "maxiter": 10**6}
        if differential_evolution(msre, bounds, callback=is_over, seed=seed, **options).fun <= MSRE_TARGET:
            return True
        time.sleep(max(deadline - time.perf_counter(), 0))
        return False

    return {"HydroDesk": ours, "SciPy": scipy}


def wind():
    """Each corrects every hour for its air in its own way, and gives the turbines' MWh a year together."""
    from PySAM import Windpower
    from windpowerlib import density, power_output

    speeds, random = hourly_wind(years=10), np.random.default_rng(0)
    hpa, celsius = (random.normal(mean, 5, len(speeds)).round(1) for mean in (950, 25))
    project = with_file(Project(), "wind", wind_csv(speeds, {"pressure (hPa)": hpa, "temp (C)": celsius}))
    project = changed(project, wind__hub_height_m=10, wind__losses_pct=0)
    turbines = [each for each in catalogue() if each.status != "paper"]

    def ours(_):
        measured_resource.cache_clear()
        return (
            sum(option.annual_kwh for option in Comparison(project).options([(each, 10) for each in turbines])) / 1000
        )

    def windpowerlib(_):
        air = density.ideal_gas(100 * hpa, 10, 10, celsius + 273.15)
        powers = (
            power_output.power_curve(speeds, each.model.speeds, each.model.powers, air, True) for each in turbines
        )
        return 8.76 * sum(power.mean() for power in powers)

    def pysam(_):
        model, kwh = Windpower.new(), 0
        model.Resource.wind_resource_model_choice = 0
        model.Farm.assign({"wind_farm_xCoordinates": [0], "wind_farm_yCoordinates": [0], "wind_farm_wake_model": 0})
        model.Farm.assign({"wind_resource_turbulence_coeff": 0.1, "system_capacity": 1000})
        # It takes one year at a time.
        for year in np.column_stack([celsius, hpa / 1013.25, speeds, 0 * speeds]).reshape(10, 8760, 4):
            model.Resource.wind_resource_data = {"heights": [10] * 4, "fields": [1, 2, 3, 4], "data": year.tolist()}
            for each in turbines:
                model.Turbine.wind_turbine_powercurve_windspeeds = each.model.speeds.tolist()
                model.Turbine.wind_turbine_powercurve_powerout = each.model.powers.tolist()
                model.Turbine.assign(
                    {"wind_turbine_hub_ht": 10, "wind_turbine_rotor_diameter": 10, "wind_resource_shear": 0.14}
                )
                model.execute()
                kwh += model.Outputs.annual_energy / 10
        return kwh / 1000

    return {"HydroDesk": ours, "windpowerlib": windpowerlib, "PySAM": pysam}
