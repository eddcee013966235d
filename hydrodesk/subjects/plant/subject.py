"""The hydro plant: its design, energy, investment and best size."""

from typing import Annotated, Any, Self

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import Frozen, InputSection
from hydrodesk.project.manifest import Example, Subject, Tab
from hydrodesk.subjects.plant.inputs.costs import Costs, Works
from hydrodesk.subjects.plant.inputs.demand import Demand
from hydrodesk.subjects.plant.inputs.plant import Losses, Plant, Quadratic
from hydrodesk.subjects.plant.inputs.sizing import Sizing
from hydrodesk.subjects.plant.saved import SITE_KEYS, AdoptedKey, Published, SizingResult


class PlantFields(ProjectBase):
    plant: Annotated[Plant, InputSection(N_("Plant"))] = Plant()
    quadratic: Annotated[Quadratic, InputSection(N_("Quadratic curve"))] = Quadratic()
    losses: Annotated[Losses, InputSection(N_("Losses"))] = Losses()
    works: Annotated[Works, InputSection(N_("Works"))] = Works()
    costs: Annotated[Costs, InputSection(N_("Cost model"))] = Field(default_factory=Costs)
    demand: Annotated[Demand, InputSection(N_("Demand"))] = Demand()
    sizing: Annotated[Sizing, InputSection(N_("Search for the size"))] = Sizing()
    published: Published | None = None
    # The inputs that hold a search's design, each with what the user had there.
    adopted: dict[AdoptedKey, float | str | None] = Field(default_factory=dict)

    def with_value(self, key: str, value: Any) -> Self:
        project, own = super().with_value(key, value), SITE_KEYS if key in SITE_KEYS else (key,)
        if self.adopted.keys().isdisjoint(own):
            return project
        return project.model_copy(update={"adopted": {k: was for k, was in self.adopted.items() if k not in own}})


class PlantResults(Frozen):
    sizing: SizingResult | None = None


SUBJECT = Subject(
    fields=PlantFields,
    results=PlantResults,
    defaults="plant.defaults:DEFAULTS",
    studies="plant.studies:STUDIES",
    report="plant.report:REPORT",
    checks="plant.validation:CHECKS",
    examples={
        "yeripao": Example(N_("Yeripao, Benin"), N_("A high head, a long dry season, and synthetic flows."), "summary"),
        "ungauged": Example(
            N_("A village without a gauge"), N_("Six readings and a neighbouring river, all invented."), "sizing"
        ),
        "yeripao-paper": Example(
            N_("Yeripao, as published"),
            N_("Set up as in Hounnou et al., beside their table."),
            "sizing",
            is_from_paper=True,
        ),
    },
    tabs=[Tab("sizing", N_("Plant sizing"), "plant.pages.tab:SizingTab", "plant-sizing")],
    rows={"costs.power_law_currency": "money.pages.rows:CurrencyRow"},
    # A shortfall has this key however the load was given.
    stand_ins={"demand.load": "plant.load:load_key"},
    guides=["plant-sizing"],
    methods=["methods-energy", "methods-design", "methods-line"],
)
