"""Every correlation, published or kept, applied to the wanted plant and measured on the real ones."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from hydrodesk.i18n import N_, tr
from hydrodesk.models.correlations import ANY, CORRELATIONS, PLANT_MONEY, Correlation, Limits, Span
from hydrodesk.models.cost_equations import Sample, measured
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.equipment.defaults import wanted_sample
from hydrodesk.subjects.equipment.inputs.real_plants import published_plants
from hydrodesk.subjects.equipment.real_plants import (
    fitted_plants,
    label_names,
    labels_text,
    limits_by,
    plants_in_use,
    sample_of,
    to_plant_money,
)
from hydrodesk.subjects.equipment.saved import Fit
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.place.labels import label_key

_SIZES = ((N_("power"), "kW"), (N_("head"), "m"), (N_("flow"), "m³/s"))


@dataclass(frozen=True)
class Applied:
    """`published` is in the correlation's own money and `cost` in the project's. Neither exists below zero.

    `mape` is measured on the `count` real plants within its range, and only for the equipment, which is all they price.
    """

    key: str
    correlation: Correlation
    published: float | None
    cost: float | None
    problems: tuple[str, ...]
    mape: float | None
    count: int


def overall(regions: Mapping[str, Limits]) -> Limits:
    def span(index: int) -> Span:
        spans = np.array([limits[index] for limits in regions.values()])
        return float(spans.min()), float(spans.max())

    return Limits(span(0), span(1), span(2), sum(limits.plants for limits in regions.values()))


def _as_correlation(name: str, fit: Fit) -> Correlation:
    limits = overall(fit.regions)
    return Correlation(
        name, fit.equation, *PLANT_MONEY, turbines=tuple(fit.turbines), limits=limits, mark="own", regions=fit.regions
    )


@cache
def _fitted_limits(subset: str) -> dict[str, Limits]:
    plants = [each for each in published_plants() if subset in ("all", label_key(each.region), label_key(each.country))]
    real = sample_of(fitted_plants(Project(), plants))
    return limits_by(real.region, real)


def _all_correlations(project: Project) -> dict[str, Correlation]:
    """The user's own come first."""
    found = {f"own:{name}": _as_correlation(name, fit) for name, fit in project.correlations.items()}
    for key, each in CORRELATIONS.items():
        found[key] = replace(each, name=tr(each.name))
        if each.fitted_on:
            regions = _fitted_limits(each.fitted_on)
            found[key] = replace(found[key], regions=regions, limits=overall(regions))
    return found


def span_text(span: Span, unit: str) -> str:
    text = tr("{low} to {high} {unit}") if span[0] else tr("up to {high} {unit}")
    return text.format(low=rounded(span[0]), high=rounded(span[1]), unit=unit)


def limits_text(limits: Limits) -> str:
    sizes = zip(_spans(limits), _SIZES, strict=True)
    return ", ".join(span_text(span, unit) for span, (_, unit) in sizes if span != ANY)


def _spans(limits: Limits) -> tuple[Span, Span, Span]:
    return limits.power_kw, limits.head_m, limits.flow_m3s


def _within(limits: Limits, plants: Sample) -> np.ndarray:
    """For each plant, whether its power, its head and its flow are in range."""
    low, high = np.array(_spans(limits)).T * (1, 1, 1000)
    return np.asarray((plants.sizes >= low * (1 - 1e-9)) & (plants.sizes <= high * (1 + 1e-9)))


def outside(limits: Limits, plant: Sample) -> list[str]:
    """Each size of this one plant that is out of range, with the range."""
    sizes = zip(_SIZES, _spans(limits), _within(limits, plant)[0], strict=True)
    return [f"{tr(name)} {span_text(span, unit)}" for (name, unit), span, is_in in sizes if not is_in]


def _problems_of(correlation: Correlation, plant: Sample, names: Mapping[str, str]) -> list[str]:
    """Why the correlation does not hold for this one plant."""
    region, regions, problems = str(plant.region[0]), correlation.regions, []
    if correlation.turbines and plant.turbine[0] not in correlation.turbines:
        types = labels_text(correlation.turbines, names)
        problems.append(tr("It is for another turbine: {types}.").format(types=types))
    if regions and region not in regions:
        problems.append(tr("It knows only these regions: {regions}.").format(regions=labels_text(regions, names)))
    if sizes := outside(regions.get(region, correlation.limits), plant):
        is_regional = len(regions) > 1 and region in regions
        text = tr("In this region it holds for {ranges}.") if is_regional else tr("It holds for {ranges}.")
        problems.append(text.format(ranges=", ".join(sizes)))
    if not 0 < correlation.equation.cost(plant)[0] < math.inf:
        problems.append(tr("It gives no cost for such a plant."))
    return problems


def applied_correlations(project: Project) -> list[Applied]:
    plant, names = wanted_sample(project), label_names(project)
    real = sample_of(fitted_plants(project, plants_in_use(project)))

    def applied(key: str, each: Correlation) -> Applied:
        value = float(each.equation.cost(plant)[0])
        published = value if 0 < value < math.inf else None
        cost = published and published * conversion(project.money, each.currency, each.year).factor
        problems = tuple(_problems_of(each, plant, names))
        return Applied(key, each, published, cost, problems, *_error(each, real, project))

    return [applied(key, each) for key, each in _all_correlations(project).items()]


def _error(correlation: Correlation, real: Sample, project: Project) -> tuple[float | None, int]:
    covered = np.asarray(_within(correlation.limits, real).all(axis=1)) & (correlation.scope == "equipment")
    for labels, allowed in ((real.turbine, correlation.turbines), (real.region, tuple(correlation.regions))):
        covered &= np.isin(labels, allowed) | (not allowed)
    if not covered.any():
        return None, 0
    plants = real[covered]
    estimates = correlation.equation.cost(plants) * to_plant_money(project, correlation.currency, correlation.year)
    return float(measured("mape", estimates / plants.cost - 1)), len(plants)
