"""Each cost line's formula, with the site's numbers in it. A test works the texts out against the model."""

import re
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.models.cost_symbols import estimated_set, symbols
from hydrodesk.models.formula_costs import SHARES, Item, local_factors
from hydrodesk.numerals import decimal_mark, rounded, significant
from hydrodesk.project.document import Project
from hydrodesk.subjects.costing.breakdown import cost_lines
from hydrodesk.subjects.equipment.use_in_costing import comparison_text
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.inputs.rates import EURO
from hydrodesk.subjects.plant.automatic import units_of
from hydrodesk.subjects.plant.cost_model import CostModel, as_designs, item_setting, model_money, pipe_price, quotations
from hydrodesk.subjects.plant.design import current_design
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.plant.inputs.cost_items import Quotation
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES
from hydrodesk.subjects.plant.investment import current_items, priced_design
from hydrodesk.subjects.plant.regional_prices import price_per_kw_of
from hydrodesk.units import flow_text

_SYMBOL = re.compile(r"[A-Za-zΣ]+")
_MEANINGS = {
    "n": N_("units"), "Qd": N_("plant flow, m³/s"), "H": N_("gross head, m"), "MWu": N_("a unit's MW"),
    "MW": N_("the plant's MW"), "d": N_("runner diameter, m"), "i": N_("interest rate"), "G": N_("grid factor"),
    "Cg": N_("small-generator factor"), "Jt": N_("vertical-axis factor"), "Kt": N_("small-runner factor"),
    "E": N_("existing-dam factor"), "C": N_("existing-dam factor"), "R": N_("rock factor"), "ld": N_("crest, m"),
    "lb": N_("km to borrow pits"), "T": N_("track factor"), "A": N_("road terrain"), "la": N_("road, km"),
    "P": N_("pole factor"), "D": N_("line terrain"), "lt": N_("line, km"), "V": N_("line voltage, kV"),
    "ls": N_("canal in soil, m"), "Ss": N_("its hillside, °"), "lr": N_("canal in rock, m"),
    "Sr": N_("its hillside, °"), "Rv": N_("rock to excavate, m³"), "Cv": N_("lining, m³"), "np": N_("penstocks"),
    "Vl": N_("line voltage, at least 11 kV"), "m": N_("share of the micro class"), "s": N_("share of the small class"),
    "W": N_("one pipe's weight, kg"), "Q": N_("design flow, m³/s"),
    "Cl": N_("one km of this line"), "nt": N_("transformers"), "Ct": N_("one transformer with its switchgear"),
    "Pe": N_("a Pelton set, as real plants suggest"), "Qc": N_("the canal's section over 1.5, m²"),
    "X": N_("a cross-flow runner's price over a Pelton's"),
    "M": N_("the material's price over steel's, unverified"),
}  # fmt: skip
_SUMMED = {Item.DEVELOPMENT: range(3, 15), Item.MISCELLANEOUS: range(2, 15), Item.FEASIBILITY: range(2, 16)}
_AS_BUILT = {
    Item.LINE: "lt × Cl",
    Item.SUBSTATION: "nt × Ct",
    Item.SUBSTATION_INSTALLATION: "0.15 × nt × Ct",
    Item.PENSTOCK_INSTALLATION: "5 × np^0.95 × W^0.88",
}
_ESTIMATED = {Item.EQUIPMENT: "n^0.4 × Pe", Item.EQUIPMENT_INSTALLATION: "0.15 × n^0.4 × Pe"}
_TURBINES = {
    "kaplan": "0.27 × Jt × Kt × d^1.47 × (1.17 × H^0.12 + 2)",
    "francis": "0.17 × Jt × Kt × d^1.47 × ((13 + 0.01 × H)^0.3 + 3)",
    "propeller": "0.125 × Jt × Kt × d^1.47 × (1.17 × H^0.12 + 4)",
}


@dataclass(frozen=True)
class Explanation:
    """`formula` is in symbols and `numbers` the same with their values. `steps` lead on to the cost shown."""

    title: str
    formula: str = ""
    numbers: str = ""
    steps: tuple[str, ...] = ()
    glossary: str = ""
    remark: str = ""


def explain(project: Project, row: int) -> Explanation:
    """`row` counts in `cost_lines`."""
    lines = cost_lines(project)
    line, model = lines[row], CostModel(project)
    result = f"= {_amount(significant(line.cost, 6))} {project.money_unit}"
    if line.key == "costs.added":
        own = project.costs.added[row - (len(lines) - len(project.costs.added))]
        given = f"{_amount(own.amount)} {own.currency} {own.year}"
        return Explanation(line.name, steps=(given, *_money_steps(project, own.currency, own.year), result))
    if line.key == "costs.price_per_kw":
        price = f"{_amount(price_per_kw_of(project))} {project.money_unit}"
        return Explanation(line.name, steps=(price, _times(energy_of(project).capacity_kw, "kW"), result))
    if line.item is None:
        law, design = project.costs.power_laws[row], current_design(project)
        flow = design.unit_flow_m3s if project.costs.power_law_flow == "unit" else design.design_flow_m3s
        formula = f"{law.coefficient:f} × Q^{law.flow_exponent:f} × H^{law.head_exponent:f}"
        formula = re.sub(r"(\.\d*[1-9])0+\b|\.0+\b", r"\1", formula)
        steps = _money_steps(project, *model_money(project))
        if law.units not in (None, units_of(project)):
            steps.append(_times(0, tr("it is for another number of units")))
        return _explained(line.name, formula, {"Q": flow, "H": design.gross_head_m}, [*steps, result], project)

    item, priced = line.item, priced_design(project)
    values = symbols(as_designs(priced), model.layout)
    if item == Item.PENSTOCK and priced.pipe and (per_kg := pipe_price(project)):
        setting = item_setting(project, item)
        steps = [f"{_amount(per_kg)} {project.money_unit}/kg", _times(1000 * priced.pipe.mass_t, "kg")]
        reason = tr("your factor") if setting.included else tr("switched off")
        steps += [_times(model.factors[item], reason)] if model.factors[item] != 1 else []
        return Explanation(line.name, steps=(*steps, result))
    if item in SHARES:
        costs = current_items(project)
        values["Σ"] = sum(costs[Item(number)] for number in _SUMMED[item]) / model.conversion.factor
    local = local_factors(model.layout, model.local)[item]
    steps = [_times(local, tr("local conditions"))] if local != 1 else []
    steps += _money_steps(project, *model_money(project))
    if quotation := quotations(project).get(item):
        steps.append(_times(model.factors[item], _quoted(quotation)))
    elif not (setting := item_setting(project, item)).included:
        steps.append(_times(0, tr("switched off")))
    else:
        factors = {tr("regional factor"): model.regional_for(priced.turbine, item), tr("your factor"): setting.factor}
        steps += [_times(factor, reason) for reason, factor in factors.items() if factor != 1]
    formula = _formula(item, priced.turbine, values)
    if not model.layout.is_printed:
        estimate = estimated_set(priced.turbine, values, model.layout)
        values |= {} if estimate is None else {"Pe": estimate}
        formula = (_AS_BUILT | ({} if estimate is None else _ESTIMATED)).get(item, formula)
        formula = formula.replace("Qd", "Qc") if item == Item.CANAL else formula.replace("n^0.96", "n^1.2")
    explained = _explained(line.name, formula, values, [*steps, result], project, item)
    return replace(explained, remark=comparison_text(project)) if item == Item.EQUIPMENT else explained


def _blended(values: dict[str, Any], share: str, its: str, otherwise: str) -> str:
    """A class's own term, the other classes', or near their boundary some of each."""
    texts = {1.0: its, 0.0: otherwise}
    return texts.get(float(np.ravel(values[share])[0]), f"({its} × {share} + {otherwise} × (1 - {share}))")


def _formula(item: Item, turbine: str, values: dict[str, Any]) -> str:
    micro = partial(_blended, values, "m")
    large = values["MWu"][0] / values["H"][0] ** 0.5 > 0.4
    impulse = "3.47 × (MWu / H^0.5)^0.44" if large else "5.34 × (MWu / H^0.5)^0.91"
    runner = _TURBINES.get(turbine, f"X × {impulse}" if turbine == "crossflow" else impulse)
    equipment = f"10^6 × n^0.96 × (0.82 × G × Cg × (MWu / H^0.28)^0.9 + {runner})"
    substation = "10^6 × (0.0025 × n^0.95 + 0.002 × (n + 1)) × (MW / 0.95)^0.9 × V^0.3"
    civil = f"10^6 × {_blended(values, 's', '3.54', '1.97')} × n^-0.04 × C × (MW / H^0.3)^0.82 × (1 + 0.005 × ld / H)"
    return {
        Item.FEASIBILITY: f"{micro('0.031', '0.032')} × Σ",
        Item.DEVELOPMENT: "0.04 × Σ",
        Item.ENGINEERING: f"10^6 × {micro('0.04', '0.37 × n^0.1 × E')} × (MW / H^0.3)^0.54",
        Item.EQUIPMENT: equipment,
        Item.EQUIPMENT_INSTALLATION: f"0.15 × {equipment}",
        Item.ROAD: "10^6 × 0.025 × T × A^2 × la^0.9",
        Item.LINE: "10^6 × 0.0011 × D × P × lt^0.95 × Vl",
        Item.SUBSTATION: substation,
        Item.SUBSTATION_INSTALLATION: f"0.15 × {substation}",
        Item.CIVIL_WORKS: f"{civil} × {micro('1', 'R × (1 + 0.01 × lb)')}".removesuffix(" × 1"),
        Item.PENSTOCK: "20 × np^0.95 × W^0.88" + " × M" * bool(np.any(values["M"] != 1)),
        Item.PENSTOCK_INSTALLATION: "5 × W^0.88",
        Item.CANAL: "20 × ((1.5 + 0.01 × Ss^1.5) × Qd × ls)^0.9 + 100 × ((1.5 + 0.016 × Sr^2) × Qd × lr)^0.9",
        Item.TUNNEL: "400 × Rv^0.88 + 4000 × Cv^0.88",
        Item.MISCELLANEOUS: f"(1.1 × {micro('0.17 × i', '0.25 × i × Qd^0.35')} + 0.1) × Σ",
    }[item]


def _explained(
    title: str, formula: str, values: dict[str, Any], steps: list[str], project: Project, item: Item | None = None
) -> Explanation:
    formula = formula.replace(".", decimal_mark())
    shown = {name: rounded(float(np.ravel(value)[0]), 4) for name, value in values.items()}
    meanings = {name: tr(_MEANINGS[name]) for name in _SYMBOL.findall(formula) if name != "Σ"}
    if item in _SUMMED:
        meanings["Σ"] = tr("items {first} to {last}").format(first=_SUMMED[item][0], last=_SUMMED[item][-1])
    glossary = "; ".join(titled(name, meaning) for name, meaning in meanings.items())
    if "W" in meanings and np.any(values["W"]):
        glossary += " " + tr("({lp} m long, {dp} m wide, {t} mm thick)").format(**shown)
    currency, year = model_money(project)
    heading = tr("{name}, in {currency} {year}").format(name=title, currency=currency, year=year)
    return Explanation(heading, formula, _SYMBOL.sub(lambda match: shown[match[0]], formula), tuple(steps), glossary)


def _amount(value: float) -> str:
    return rounded(value, max(4, len(str(round(value)))))


def _times(factor: float, reason: str) -> str:
    return f"× {rounded(factor, 6)} ({reason})"


def _money_steps(project: Project, currency: str, year: int) -> list[str]:
    money = project.money
    if (currency, year) == (money.currency, money.price_year):
        return []
    converted, rate = conversion(money, currency, year), tr("{target} for one {source} in {year}")
    steps = (
        (1 / converted.source.per_euro, rate.format(target=EURO, source=currency, year=year)),
        (converted.escalation, tr("escalation to {year}").format(year=money.price_year)),
        (converted.target.per_euro, rate.format(target=money.currency, source=EURO, year=money.price_year)),
    )
    return [_times(factor, reason) for factor, reason in steps if factor != 1]


def _quoted(quotation: Quotation) -> str:
    design = quotation.design
    quoted = tr("to match the quotation of {amount} {currency} {year}, for {units} × {turbine}, {flow}, {head} m")
    estimated = tr("to match the estimate of {amount} {currency} {year}, for {units} × {turbine}, {flow}, {head} m")
    return (estimated if quotation.is_estimate else quoted).format(
        amount=_amount(quotation.amount),
        currency=quotation.currency,
        year=quotation.year,
        units=design.units,
        turbine=tr(TURBINE_NAMES[design.turbine]),
        flow=flow_text(design.full_flow_m3s, 4),
        head=rounded(design.gross_head_m, 4),
    )
