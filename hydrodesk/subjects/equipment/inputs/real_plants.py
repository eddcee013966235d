"""Real plants with known equipment costs: the published ones, and the user's own."""

from collections.abc import Sequence
from functools import cache
from typing import Annotated, Literal

from hydrodesk.i18n import N_, tr
from hydrodesk.models.correlations import PLANT_MONEY
from hydrodesk.notices import InputError
from hydrodesk.paths import shipped_table
from hydrodesk.project.declare import Choice, Flag, Frozen, Number, Rows, Text
from hydrodesk.subjects.money.inputs.rates import AmountCurrency, AmountYear
from hydrodesk.subjects.place.inputs import HEAD_RANGE_M

# The estimator's work grows with the cube of the count.
_MAX_OWN_PLANTS = 200
POWER_RANGE_KW = (0.01, 2_000_000)
FLOW_RANGE_M3S = (0.00001, 50_000)
Use = Literal["yes", "test", "no"]
USE_NAMES: dict[Use, str] = {"yes": N_("In use"), "test": N_("Test only"), "no": N_("Left out")}

_NOTES = {
    "M.gio": N_("The cost is the swarm paper's, since Hounnou et al.'s is illegible."),
    "Gibe II": N_("Printed with 3 m³/s. The paper's own statistics come out only with about 9 m³/s."),
}

# fmt: off


class RealPlant(Frozen):
    name: Annotated[str, Text(N_("Name"), N_("The plant's name."))] = ""
    region: Annotated[str, Text(N_("Region"), N_("A continent, or any name for a market with its own prices."))] = ""
    country: Annotated[str, Text(N_("Country"), N_("It serves to choose subsets."))] = ""
    turbine: Annotated[str, Text(N_("Turbine"), N_("Any type, such as Pelton or Francis."))] = ""
    power_kw: Annotated[float, Number(N_("Power"), N_("The installed power."), *POWER_RANGE_KW, "kW")]
    head_m: Annotated[float, Number(N_("Net head"), N_("The head at full flow."), *HEAD_RANGE_M, "m")]
    flow_m3s: Annotated[float, Number(N_("Flow"), N_("The design flow."), *FLOW_RANGE_M3S, "m³/s")]
    cost: Annotated[float, Number(N_("Cost"), N_("Of all the electromechanical equipment."), 1, 1e15)]
    currency: AmountCurrency
    year: AmountYear
    note: Annotated[str, Text(N_("Note"), N_("The source, or anything worth knowing."))] = ""

    @property
    def key(self) -> str:
        """Names repeat, so the sizes are part of it."""
        return f"{self.name}|{self.power_kw:g}|{self.head_m:g}|{self.flow_m3s:g}"


class Mark(Frozen):
    plant: Annotated[str, Text(N_("Plant"), N_("Its name, power, head and flow."))]
    use: Annotated[Use, Choice(N_("Use"), N_("What the plant is used for."), USE_NAMES)]


def _check_count(plants: Sequence[RealPlant]) -> None:
    if len(plants) > _MAX_OWN_PLANTS:
        cause = tr("A project holds up to {limit} plants of your own.")
        raise InputError(cause.format(limit=_MAX_OWN_PLANTS), cure=tr("Keep those most like your site."))


class Plants(Frozen):
    published: Annotated[bool, Flag(
        N_("The 57 published plants"), N_("Switch them off to work with your own plants alone."),
        assumption=False)] = True
    own: Annotated[tuple[RealPlant, ...], Rows(
        N_("Your plants", on_paper="Added plants"),
        N_("Plants whose equipment cost you know. An empty currency or year is the project's."),
        RealPlant, _check_count, assumption=False)] = ()
    marks: Annotated[tuple[Mark, ...], Rows(
        N_("Plants' use"), N_("The plants that are left out, or kept for testing."), Mark, assumption=False)] = ()


# fmt: on


@cache
def published_plants() -> tuple[RealPlant, ...]:
    return tuple(
        RealPlant(
            name=row["plant"],
            region=row["continent"],
            country=row["country"],
            turbine="Pelton",
            power_kw=float(row["power_kw"]),
            head_m=float(row["head_m"]),
            flow_m3s=float(row["flow_l_s"] + "e-3"),
            cost=float(row["cost_eur"]),
            currency=PLANT_MONEY[0],
            year=PLANT_MONEY[1],
            note=_NOTES.get(row["plant"], ""),
        )
        for row in shipped_table("pelton-plants.csv")
    )
