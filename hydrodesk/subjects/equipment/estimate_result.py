"""The estimate as it is shown: its figures, its basis, similar plants, and cost curves."""

from dataclasses import replace

import numpy as np

from hydrodesk.i18n import tr, tr_n
from hydrodesk.models.arrays import Floats
from hydrodesk.models.correlations import PLANT_MONEY, Correlation
from hydrodesk.models.cost_equations import Sample
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Cell, Chart, Column, Figure, Result, Series, Table, money_figure, money_scale
from hydrodesk.subjects.equipment.correlations import applied_correlations, limits_text, outside, overall, span_text
from hydrodesk.subjects.equipment.defaults import OPTIONS, wanted_sample
from hydrodesk.subjects.equipment.estimate import Estimator, estimate_of, estimator_of
from hydrodesk.subjects.equipment.plant_to_price import Wanted, wanted_plant
from hydrodesk.subjects.equipment.real_plants import (
    FEW_PLANTS,
    efficiency_problem,
    fitted_plants,
    from_plant_money,
    label_names,
    plants_in_use,
    plants_to_learn_from,
    sample_of,
)
from hydrodesk.subjects.equipment.real_plants_result import plant_notices
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.notices import rate_notices
from hydrodesk.subjects.plant.automatic import units_of
from hydrodesk.subjects.plant.cost_model import quotations

_SIMILAR = 5
_ODD_FACTOR = 4
# A curve runs from this many times less to this many times more than the plant's own size.
_CURVE_REACH = 4


def describe_estimate(project: Project) -> Result:
    """The figures and the notices."""
    wanted, estimate, money = wanted_plant(project), estimate_of(project), project.money_unit
    covers = tr("All the electromechanical equipment. A real cost is as likely to be higher as lower.")
    in_range = tr("Four real costs in five should lie between the low and the high figure.")
    per_kw = tr("{money}/kW").format(money=money)
    unbacked = "" if wanted.turbine in estimator_of(project).turbines else tr("From other types of turbine")
    figures = [
        replace(money_figure("cost", tr("Equipment cost"), estimate.cost, money, covers), note=unbacked),
        money_figure("low", tr("80 % range: low"), estimate.low, money, in_range),
        money_figure("high", tr("80 % range: high"), estimate.high, money, in_range),
        Figure("cost_per_kw", tr("Cost per kW"), estimate.cost / wanted.power_kw, per_kw, help=covers),
    ]
    return Result(figures, notices=_notices(project, wanted, estimator_of(project)))


def basis(project: Project) -> str:
    """What the estimate rests on, in a sentence."""
    estimator = estimator_of(project)
    here = estimator.regions.get(OPTIONS.chosen(project, "site.continent"))
    recommended = tr(
        "Learnt from {count} real plants, {here} of them in this region, by a Gaussian process that misses a plant it "
        "has not seen by {error} % on average.",
        on_paper="It is drawn from {count} real plants, {here} of them in this region, by a statistical model (a "
        "Gaussian process) that misses other plants' prices by {error} % on average.",
    )
    kept = tr(
        "By your correlation “{name}”, fitted to {count} real plants, {here} of them in this region, which misses a "
        "plant it has not seen by {error} % on average.",
        on_paper="It follows the author's correlation “{name}”, fitted to {count} real plants, {here} of them in this "
        "region, which misses other plants' prices by {error} % on average.",
    )
    return (kept if estimator.name else recommended).format(
        name=estimator.name,
        count=overall(estimator.regions).plants,
        here=here.plants if here else 0,
        error=rounded(100 * estimator.loo_mape, 2),
    )


def _notices(project: Project, wanted: Wanted, estimator: Estimator) -> list[Notice]:
    region, names = OPTIONS.chosen(project, "site.continent"), label_names(project)
    notices = _region_notices(wanted, estimator, region, names[region])
    if wanted.turbine not in estimator.turbines:
        cause = tr("No real plant behind this estimate has a {turbine} turbine, so its range is not backed by data.")
        cure = tr("Compare it with the correlations for that type, or add such plants.")
        # The headline says it too. It is a doubt about the project only once the investment counts this price.
        notice = warning if wanted.is_typed or Item.EQUIPMENT in quotations(project) else assumption
        notices.insert(0, notice(cause.format(turbine=names[wanted.turbine]), "estimate.turbine", cure=cure))
    elif (same := estimator.turbines[wanted.turbine]).plants < FEW_PLANTS or (
        len(estimator.turbines) > 1 and outside(same, wanted.sample(region))
    ):
        texts = {"turbine": names[wanted.turbine], "count": same.plants, "ranges": limits_text(same)}
        cause = tr(
            "Real {turbine} plants behind this estimate: {count}, of {ranges}. Beyond such plants its range is not "
            "backed by data."
        )
        cure = tr("Compare it with the correlations for that type.")
        notices.insert(0, info(cause.format(**texts), "estimate.turbine", cure=cure))
    if sizes := outside(overall(estimator.regions), wanted.sample(region)):
        cause = tr("The plant is outside the range of the real ones: {ranges}.")
        notices.append(info(cause.format(ranges=", ".join(sizes)), cure=tr("Ask a maker for a price.")))
    if wanted.is_typed and (problem := efficiency_problem(wanted.power_kw, wanted.head_m, wanted.flow_m3s)):
        cure = tr("Check the power, head and flow, or leave one of them empty.")
        notices.insert(0, warning(problem, "estimate.power_kw", cure=cure))
    if not wanted.is_typed and units_of(project) > 1:
        message = tr("The estimate is for the whole power. It does not know that {units} units cost more than one.")
        notices.append(assumption(message.format(units=units_of(project)), "plant.units"))
    if project.money.price_year != PLANT_MONEY[1]:
        message = tr("The plants' prices count as those of {year}, and rise by {rate} % a year to the price year.")
        rate = rounded(project.money.escalation_pct)
        notices.append(assumption(message.format(year=PLANT_MONEY[1], rate=rate), "money.escalation_pct"))
    notices += plant_notices(project, [] if estimator.name else plants_to_learn_from(project))
    return _odd_cost_notices(project, estimator) + notices + rate_notices(project, [PLANT_MONEY])


def _odd_cost_notices(project: Project, estimator: Estimator) -> list[Notice]:
    """A cost in thousands or in the wrong currency drags every estimate with it."""
    surprises = zip(plants_to_learn_from(project), estimator.surprises, strict=False)
    own = [(plant, ratio) for plant, ratio in surprises if plant in project.plants.own]
    plant, ratio = max(own, key=lambda each: abs(np.log(each[1])), default=(None, 1.0))
    if plant is None or 1 / _ODD_FACTOR < ratio < _ODD_FACTOR:
        return []
    cause = tr("“{name}” costs {ratio} times what the other plants suggest, and pulls the estimate.")
    cure = tr("Check its cost and currency.")
    return [warning(cause.format(name=plant.name, ratio=rounded(ratio, 2)), "plants.own", cure=cure)]


def _region_notices(wanted: Wanted, estimator: Estimator, region: str, name: str) -> list[Notice]:
    key, here = "site.continent", estimator.regions.get(region)
    if here is None and not region:
        cause = tr("The site's region is not stated, and prices differ between regions twofold and more.")
        return [info(cause, key, cure=tr("Choose it."))]
    if here is None:
        cause = tr("No real plant behind this estimate is in {region}, so prices there are a guess.")
        return [info(cause.format(region=name), key, cure=tr("Add local plants."))]
    texts = {"region": name, "count": here.plants, "range": span_text(here.power_kw, "kW")}
    if not here.power_kw[0] <= wanted.power_kw <= here.power_kw[1]:
        message = tr_n(
            "{region} has {count} real plant, of {range}, so prices at this size are a guess.",
            "{region} has {count} real plants, of {range}, so prices at this size are a guess.",
            here.plants,
        )
        return [info(message.format(**texts), key, cure=tr("Get a local quotation."))]
    if here.plants >= FEW_PLANTS:
        return []
    message = tr_n(
        "Prices in {region} rest on only {count} real plant.",
        "Prices in {region} rest on only {count} real plants.",
        here.plants,
    )
    return [info(message.format(**texts), key, cure=tr("Add local plants if you know any."))]


def similar_plants(project: Project) -> Table:
    """Nearest in the logarithms of the sizes. Another region or stated type counts like a threefold size."""
    plant, names = wanted_sample(project), label_names(project)
    plants = fitted_plants(project, plants_in_use(project))
    real, factor = sample_of(plants), from_plant_money(project)
    distances = (np.log(real.sizes / plant.sizes) ** 2).sum(axis=1)
    is_other_type = (real.turbine != plant.turbine) & (real.turbine != "")
    distances += np.log(3) ** 2 * (1.0 * (real.region != plant.region) + is_other_type)
    nearest = [plants[index] for index in np.argsort(distances)[:_SIMILAR]]
    problems = [efficiency_problem(each.power_kw, each.head_m, each.flow_l_s / 1000) for each in nearest]
    rows: list[list[Cell]] = []
    for each, problem in zip(nearest, problems, strict=True):
        sizes, cost = (each.power_kw, each.head_m, each.flow_l_s / 1000), each.cost * factor
        note = [problem] if any(problems) else []
        rows.append([each.name, names[each.region], names[each.turbine], *sizes, cost, cost / each.power_kw, *note])
    columns = [
        *(Column(title, digits=None) for title in (tr("Name"), tr("Region"), tr("Turbine"))),
        *(Column(tr("Power"), "kW"), Column(tr("Net head"), "m"), Column(tr("Flow"), "m³/s")),
        *(Column(tr("Cost"), project.money_unit), Column(tr("Per kW"), project.money_unit)),
        *([Column(tr("Note"), digits=None)] if any(problems) else []),
    ]
    return Table(tr("The most similar real plants"), columns, rows)


def cost_curves(project: Project) -> list[Chart]:
    """Against power at the plant's head, and against head at its power. The flow follows.

    Two of the best correlations that hold for the plant stand beside the estimate.
    """
    wanted, plant = wanted_plant(project), wanted_sample(project)
    ratios, labels = np.geomspace(1 / _CURVE_REACH, _CURVE_REACH, 25), (plant.region, plant.turbine)
    by_power = Sample.of(plant.power_kw * ratios, plant.head_m, plant.flow_l_s * ratios, np.nan, *labels)
    by_head = Sample.of(plant.power_kw, plant.head_m * ratios, plant.flow_l_s / ratios, np.nan, *labels)
    holding = [each for each in applied_correlations(project) if each.mape and not each.problems]
    ranked = [each.correlation for each in sorted(holding, key=lambda each: each.mape or 0)]
    fitted, independent = [each for each in ranked if each.fitted_on], [each for each in ranked if not each.regions]
    beside = [*fitted[:1], *independent][:2]
    power_title = tr("Cost against power, at {head} m").format(head=rounded(wanted.head_m))
    head_title = tr("Cost against head, at {power} kW").format(power=rounded(wanted.power_kw))
    return [
        _curves(project, power_title, Axis(tr("Power"), "kW", "log"), by_power.power_kw, by_power, beside),
        _curves(project, head_title, Axis(tr("Net head"), "m", "log"), by_head.head_m, by_head, beside),
    ]


def _curves(project: Project, title: str, axis: Axis, x: Floats, plants: Sample, beside: list[Correlation]) -> Chart:
    """The plant itself is the middle one."""
    found, middle = estimator_of(project).estimate(plants), slice(len(x) // 2, len(x) // 2 + 1)
    scale, unit = money_scale(project.money_unit, found.cost[middle] * from_plant_money(project))
    cost, low, high = (each * from_plant_money(project) / scale for each in (found.cost, found.low, found.high))
    known = np.isfinite(high)
    series = [
        Series(tr("80 % range"), np.append(x[known], x[known][::-1]), np.append(low[known], high[known][::-1]), "band"),
        Series(tr("Estimate"), x, cost),
    ]
    for colour, each in enumerate(beside, 1):
        costs = each.equation.cost(plants) * conversion(project.money, each.currency, each.year).factor / scale
        series.append(Series(each.name, x, np.where(costs > 0, costs, np.nan), "dashed", colour))
    series.append(Series(tr("This plant"), x[middle], cost[middle], "mark", None))
    return Chart(title, axis, Axis(tr("Cost"), unit), series)
