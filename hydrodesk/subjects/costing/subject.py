"""Whether the hydro plant pays: its items, optimum, risk and alternatives."""

from typing import Annotated, Self

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.declare import Frozen, InputSection
from hydrodesk.project.manifest import Example, Subject, Tab
from hydrodesk.subjects.costing.inputs import Optimum
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.costing.saved_alternatives import Alternative
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.fields import MoneyFields
from hydrodesk.subjects.money.inputs.finance import Money


class CostingFields(MoneyFields):
    optimum: Annotated[Optimum, InputSection(N_("Search for the optimum"))] = Optimum()
    alternatives: dict[str, Alternative] = Field(default_factory=dict)

    def _restated(self, old: Money) -> Self:
        alternatives = {
            name: each.in_other_money(conversion(self.money, old.currency, old.price_year).factor)
            if each.waterway.price_per_kg
            else each
            for name, each in self.alternatives.items()
        }
        return super()._restated(old).model_copy(update={"alternatives": alternatives})


class CostingResults(Frozen):
    optimum: OptimumResult | None = None


SUBJECT = Subject(
    fields=CostingFields,
    results=CostingResults,
    defaults="costing.defaults:DEFAULTS",
    studies="costing.studies:STUDIES",
    report="costing.report:REPORT",
    checks="costing.validation:CHECKS",
    examples={
        "grid-plant": Example(
            N_("A grid plant (invented)"),
            N_("3 MW in rupees, with a seasonal tariff, royalties and a loan."),
            "costing",
        ),
        "neumuehle": Example(
            N_("Neumühle, Germany"),
            N_("The low-head case of Tuhtan's thesis, in 2006 euros."),
            "costing",
            is_from_paper=True,
        ),
        "neumuehle-canal": Example(
            N_("Neumühle, with a canal"), N_("A canal in place of the penstock."), "costing", is_from_paper=True
        ),
        "neumuehle-simplified": Example(
            N_("Neumühle, simplified"),
            N_("The thesis's own NPV search, on its simplified costs."),
            "costing",
            is_from_paper=True,
        ),
    },
    tabs=[Tab("costing", N_("Costing"), "costing.pages.tab:CostingTab", "costing")],
    counted={"costs.items": N_("First do as the step says, on the Costs page. Items that should be changed: {count}.")},
    guides=["costing"],
    methods=["methods-costs"],
)
