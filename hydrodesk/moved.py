"""Released import paths that have moved. The table is consulted only when an old path or name is asked for."""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec
from types import ModuleType

_PREFIX = "hydrodesk."
# Each old module, and those that now hold its names. A name that was changed is written old=new.
MOVED = {
    "cli.studies": "studies.listing studies.base.study",
    "lessons.answers": "studies.base.study",
    "models.finance": "models.cover",
    "project.alternatives": "project.saved.alternatives",
    "project.calibration": "project.saved.calibration",
    "project.cost_inputs": "project.inputs.costs",
    "project.cost_items": "project.inputs.cost_items",
    "project.equipment_inputs": "project.inputs.equipment",
    "project.finance_inputs": "project.inputs.finance project.inputs.demand",
    "project.flows": "project.records.flows",
    "project.optimum": "project.saved.optimum project.inputs.optimum",
    "project.origin": "project.records.origin",
    "project.plant_inputs": "project.inputs.plant",
    "project.rates": "project.inputs.rates",
    "project.real_plants": "project.inputs.real_plants",
    "project.report_inputs": "project.inputs.report",
    "project.risk_inputs": "project.inputs.risk",
    "project.search_inputs": "project.inputs.search",
    "project.sizing": "project.saved.sizing project.inputs.sizing",
    "project.wind_data": "project.records.wind",
    "project.wind_inputs": "project.inputs.wind",
    "project.wind_turbines": "project.inputs.wind_turbines",
    "readers.across": "readers.layouts.yearbook_header",
    "readers.calendars": "readers.layouts.yearbooks",
    "readers.cells": "readers.tables.cells",
    "readers.columns": "readers.tables.columns",
    "readers.curve": "readers.wind.power_curve",
    "readers.dates": "readers.tables.dates",
    "readers.flow": "readers.flow.reader",
    "readers.flow_columns": "readers.flow.columns",
    "readers.formats": "readers.layouts.agencies",
    "readers.headings": "readers.words.headings",
    "readers.introduction": "readers.records.preamble",
    "readers.layout": "readers.tables.header",
    "readers.months": "readers.words.months",
    "readers.opening": "readers.layouts.to_table",
    "readers.options": "readers.answers",
    "readers.plant_money": "readers.plants.money",
    "readers.plants": "readers.plants.reader",
    "readers.quantities": "readers.tables.quantities",
    "readers.record": "readers.records.record",
    "readers.repeats": "readers.records.repeats",
    "readers.source": "readers.tables.source",
    "readers.table": "readers.tables.table",
    "readers.text": "readers.tables.text",
    "readers.timing": "readers.tables.timing",
    "readers.values": "readers.tables.values",
    "readers.wind": "readers.wind.reader",
    "readers.wind_climates": "readers.wind.climates",
    "readers.wind_columns": "readers.wind.columns",
    "readers.wind_headings": "readers.words.wind_headings",
    "readers.workbook": "readers.tables.workbook",
    "report.words": "results",
    "studies.alternatives": "studies.costing.alternatives studies.costing.alternatives_result",
    "studies.automatic": "studies.inputs studies.plant.defaults studies.base.defaults studies.river.flows",
    "studies.breakdown": "studies.costing.breakdown studies.costing.breakdown_result",
    "studies.calibration": "studies.equipment.calibration",
    "studies.calibration_charts": "studies.equipment.calibration_charts",
    "studies.calibration_result": "studies.equipment.calibration_result",
    "studies.carried": "studies.equipment.use_in_costing",
    "studies.cash": "studies.money.cash_result studies.money.loan_result studies.money.notices",
    "studies.contours": "results.contours",
    "studies.correlations": "studies.equipment.correlations",
    "studies.correlations_result": "studies.equipment.correlations_result",
    "studies.cost_formulas": "studies.costing.formula_text",
    "studies.cost_notices": "studies.plant.investment_notices studies.money.notices",
    "studies.costing": "studies.costing.result",
    "studies.demand": "studies.plant.demand_result",
    "studies.economics": "studies.money.appraiser",
    "studies.energy": "studies.plant.energy studies.plant.energy_result",
    "studies.equation_text": "studies.equipment.equation_text",
    "studies.estimate": "studies.equipment.estimate",
    "studies.estimate_result": "studies.equipment.estimate_result",
    "studies.fitting": "studies.equipment.fitting",
    "studies.imports": "studies.base.imported",
    "studies.input_text": "studies.inputs",
    "studies.investment": "studies.plant.investment",
    "studies.optimum": "studies.costing.optimum",
    "studies.optimum_result": "studies.costing.optimum_result",
    "studies.options": "studies.inputs project.document in_force=effective",
    "studies.origin_notices": "studies.base.origin_notices",
    "studies.plant": "studies.plant.design",
    "studies.plants_result": "studies.equipment.real_plants_result",
    "studies.provenance": "studies.base.staleness studies.inputs",
    "studies.published": "studies.plant.paper_designs_result",
    "studies.real_plants": "studies.equipment.real_plants studies.base.labels",
    "studies.results": "results",
    "studies.risk": "studies.costing.risk studies.money.monte_carlo",
    "studies.risk_result": "studies.costing.risk_result",
    "studies.river": "studies.river.flows",
    "studies.river_notices": "studies.river.notices",
    "studies.river_result": "studies.river.result studies.river.flows results",
    "studies.scales": "results.scales",
    "studies.search": "studies.base.search",
    "studies.sizing": "studies.plant.sizing",
    "studies.sizing_charts": "studies.plant.sizing_charts",
    "studies.sizing_result": "studies.plant.sizing_result",
    "studies.sizing_space": "studies.plant.sizing_space",
    "studies.turbine": "studies.plant.turbine_result",
    "studies.wanted": "studies.equipment.plant_to_price",
    "studies.wind_catalogue": "studies.wind.catalogue studies.wind.catalogue_result",
    "studies.wind_data_notices": "studies.wind.data_notices",
    "studies.wind_economics": "studies.wind.economics_result",
    "studies.wind_prices": "studies.wind.prices",
    "studies.wind_ranking": "studies.wind.ranking",
    "studies.wind_resource": "studies.wind.resource",
    "studies.wind_resource_result": "studies.wind.resource_result",
    "studies.wind_result": "studies.wind.turbine_result",
    "studies.wind_site": "studies.wind.site",
    "studies.wind_with_hydro": "studies.wind.with_hydro_result",
}


def _homes(old: str) -> list[ModuleType]:
    return [import_module(_PREFIX + word) for word in MOVED[old].split() if "=" not in word]


def _find(old: str, name: str) -> object:
    renamed = dict(word.split("=") for word in MOVED[old].split() if "=" in word)
    if name == "__all__":
        return [*renamed, *(each for home in _homes(old) for each in vars(home) if not each.startswith("_"))]
    # A package's own modules are first looked for as its attributes.
    if not name.startswith("__") and not _is_module(_PREFIX + old, name):
        for home in _homes(old):
            if (wanted := renamed.get(name, name)) in vars(home):
                return vars(home)[wanted]
    raise AttributeError(f"module {_PREFIX + old!r} has no attribute {name!r}")


def _is_module(package: str, name: str) -> bool:
    return "__path__" in vars(sys.modules[package]) and find_spec(f"{package}.{name}") is not None


def keep_old_names(module: str) -> None:
    """For a module that still exists, but has lost names to others."""
    vars(sys.modules[module])["__getattr__"] = partial(_find, module.removeprefix(_PREFIX))


class OldPaths:
    """A finder and loader. It stands last in `sys.meta_path`, so it hears only of modules that do not exist."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: ModuleType | None = None) -> ModuleSpec | None:
        is_ours = name.startswith(_PREFIX) and name.removeprefix(_PREFIX) in MOVED
        return ModuleSpec(name, self) if is_ours else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        old = module.__name__.removeprefix(_PREFIX)
        if " " in MOVED[old]:
            keep_old_names(module.__name__)
        else:
            # One that has moved whole is the very same module under both names.
            sys.modules[module.__name__] = _homes(old)[0]
