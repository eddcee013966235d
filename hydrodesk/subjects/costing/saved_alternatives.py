"""A design kept under a name. It is appraised with the project's river and money of the day, so it is never stale."""

from typing import Self

from hydrodesk.project.declare import Frozen
from hydrodesk.subjects.plant.inputs.costs import Costs, Works
from hydrodesk.subjects.plant.inputs.plant import Losses, Plant, Quadratic
from hydrodesk.subjects.river.inputs import Site
from hydrodesk.subjects.waterway.inputs import PIPE_KEYS, Waterway

MAX_ALTERNATIVES = 8
# What a design is. A name that ends in a dot stands for its whole section.
DESIGN_KEYS = (
    *("site.gross_head_m", "plant.", "quadratic.", "losses.", "works."),
    *("costs.costing_class", "costs.items", "costs.added"),
    *PIPE_KEYS,
    "waterway.canal_",
)


class Alternative(Frozen):
    """Only the `DESIGN_KEYS` of these sections count. `entered` lists those that the user had set."""

    site: Site
    plant: Plant
    quadratic: Quadratic
    losses: Losses
    works: Works
    costs: Costs
    entered: tuple[str, ...]
    waterway: Waterway = Waterway()

    def in_other_money(self, factor: float) -> Self:
        """The pipe's price is its one amount in the project's money."""
        price = self.waterway.price_per_kg
        waterway = self.waterway.model_copy(update={"price_per_kg": price and price * factor})
        return self.model_copy(update={"waterway": waterway})
