"""The project's real plants: which are in use, their subsets, and their doubtful rows."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from hydrodesk.i18n import N_, tr
from hydrodesk.models.correlations import PLANT_MONEY, Limits
from hydrodesk.models.cost_equations import Labels, Sample
from hydrodesk.models.power import WATER_KN_M3
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.subjects.equipment.inputs.real_plants import Mark, Plants, RealPlant, Use, published_plants
from hydrodesk.subjects.equipment.saved import FittedPlant
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.place.labels import CONTINENTS, label_key
from hydrodesk.subjects.plant.inputs.plant import TURBINE_NAMES

# Those of the published plants.
_COUNTRIES = {
    "armenia": N_("Armenia"), "benin": N_("Benin"), "ecuador": N_("Ecuador"), "italy": N_("Italy"),
    "madagascar": N_("Madagascar"), "nepal": N_("Nepal"), "pakistan": N_("Pakistan"), "peru": N_("Peru"),
    "rep. dominicana": N_("Dominican Republic"), "spain": N_("Spain"), "sudan": N_("Sudan"), "turkey": N_("Turkey"),
}  # fmt: skip
# A region with fewer says little about its prices.
FEW_PLANTS = 5
# Outside these, power, head and flow cannot all be right.
_PLAUSIBLE_EFFICIENCY = (0.4, 1.0)


@dataclass(frozen=True)
class Listed:
    plant: RealPlant
    is_own: bool
    use: Use

    @cached_property
    def subsets(self) -> set[str]:
        labels = (self.plant.region, self.plant.country, self.plant.turbine)
        return {"all", "own" if self.is_own else "published", *filter(None, map(label_key, labels))}


def listed_plants(project: Project) -> list[Listed]:
    """The user's own come first."""
    return list(_listed(project.plants))


@lru_cache(maxsize=2)
def _listed(plants: Plants) -> tuple[Listed, ...]:
    uses = {mark.plant: mark.use for mark in plants.marks}
    groups = ((plants.own, True), (published_plants() if plants.published else (), False))
    return tuple(Listed(plant, is_own, uses.get(plant.key, "yes")) for group, is_own in groups for plant in group)


def plants_in_use(project: Project) -> list[RealPlant]:
    return [each.plant for each in listed_plants(project) if each.use != "no"]


def plants_to_learn_from(project: Project) -> list[RealPlant]:
    return [each.plant for each in listed_plants(project) if each.use == "yes"]


def with_use(project: Project, rows: Collection[int], use: Use) -> Project:
    listed = listed_plants(project)
    uses = {mark.plant: mark.use for mark in project.plants.marks} | {listed[row].plant.key: use for row in rows}
    marks = tuple(Mark(plant=key, use=use) for key, use in uses.items() if use != "yes")
    return project.with_value("plants.marks", marks)


def figures_of(plant: RealPlant) -> tuple[float, ...]:
    """What makes two rows the same plant."""
    return tuple(float(f"{value:.6g}") for value in (plant.power_kw, plant.head_m, plant.flow_m3s, plant.cost))


def new_plants(project: Project, listed: Sequence[Listed]) -> list[Listed]:
    """The same figures in other money are a correction of an own plant."""
    known = {figures_of(each.plant): each for each in listed_plants(project)}

    def is_new(plant: RealPlant) -> bool:
        old = known.get(figures_of(plant))
        return not old or (old.is_own and (old.plant.currency, old.plant.year) != (plant.currency, plant.year))

    return [each for each in listed if is_new(each.plant)]


def with_plants(project: Project, listed: Sequence[Listed]) -> Project:
    """The new ones added, with their marks. One with the name and sizes of an own plant is its correction."""
    new = new_plants(project, listed)
    corrected = {each.plant.key for each in new if each.plant.name} | {figures_of(each.plant) for each in new}
    kept = [plant for plant in project.plants.own if corrected.isdisjoint((plant.key, figures_of(plant)))]
    project = project.with_value("plants.own", (*kept, *(each.plant for each in new)))
    marked = {row: each.use for row, each in enumerate(new, len(kept)) if each.use != "yes"}
    for use in set(marked.values()):
        project = with_use(project, [row for row in marked if marked[row] == use], use)
    return project


def label_names(project: Project) -> dict[str, str]:
    """What to show for each key of a region, country or type: our own name, or the user's first spelling."""
    ours = {key: tr(name) for names in (CONTINENTS, _COUNTRIES, TURBINE_NAMES) for key, name in names.items()}
    return _spellings(project.plants) | ours


def labels_text(keys: Iterable[str], names: Mapping[str, str]) -> str:
    return ", ".join(names.get(key, key) for key in keys)


@lru_cache(maxsize=2)
def _spellings(plants: Plants) -> dict[str, str]:
    last_first = [each.plant for each in reversed(_listed(plants))]
    labels = (label for plant in last_first for label in (plant.region, plant.country, plant.turbine))
    return {label_key(label): label.strip() for label in labels}


def to_plant_money(project: Project, currency: str, year: int) -> float:
    """The factor from this money to the one that every fit is made in."""
    if (currency, year) == PLANT_MONEY:
        return 1.0
    return conversion(project.money, currency, year).factor / from_plant_money(project)


def from_plant_money(project: Project) -> float:
    return conversion(project.money, *PLANT_MONEY).factor


def fitted_plants(project: Project, plants: Iterable[RealPlant]) -> tuple[FittedPlant, ...]:
    """Plants as the fits take them."""
    return tuple(
        FittedPlant(
            name=plant.name,
            region=label_key(plant.region),
            turbine=label_key(plant.turbine),
            power_kw=plant.power_kw,
            head_m=plant.head_m,
            flow_l_s=1000 * plant.flow_m3s,
            # Rounded, so that a change of the project's money leaves the last digits, and any result, as they are.
            cost=float(f"{plant.cost * to_plant_money(project, plant.currency, plant.year):.10g}"),
        )
        for plant in plants
    )


def sample_of(plants: Sequence[FittedPlant]) -> Sample:
    names = ("power_kw", "head_m", "flow_l_s", "cost", "region", "turbine")
    return Sample.of(*([getattr(plant, name) for plant in plants] for name in names))


def limits_by(labels: Labels, plants: Sample) -> dict[str, Limits]:
    """For each region, or each turbine type."""
    limits = {}
    for label in sorted(set(labels.tolist())):
        sizes = plants[labels == label].sizes / (1, 1, 1000)
        power, head, flow = zip(sizes.min(axis=0).tolist(), sizes.max(axis=0).tolist(), strict=True)
        limits[label] = Limits(power, head, flow, len(sizes))
    return limits


def efficiency_problem(power_kw: float, head_m: float, flow_m3s: float) -> str:
    """What is wrong with these three, if anything: P = 9.81 Q H η must hold for an η from 0.4 to 1."""
    share, (lowest, highest) = power_kw / (WATER_KN_M3 * flow_m3s * head_m), _PLAUSIBLE_EFFICIENCY
    if lowest <= share <= highest:
        return ""
    impossible = tr("Impossible: the power is {share} % of the water's.")
    unlikely = tr("Unlikely: the power is only {share} % of the water's.")
    return (impossible if share > highest else unlikely).format(share=rounded(100 * share))
