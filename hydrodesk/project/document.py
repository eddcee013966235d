"""The project: one site, its inputs and its results. Inputs are reached by keys such as `site.gross_head_m`."""

from operator import attrgetter
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.alternatives import Alternative
from hydrodesk.project.calibration import CalibrationResult, Fit, Run
from hydrodesk.project.conversion import conversion
from hydrodesk.project.cost_inputs import Costs, Works
from hydrodesk.project.declare import Frozen, Input, Number, declared, first_problem
from hydrodesk.project.equipment_inputs import Calibration, Estimate
from hydrodesk.project.finance_inputs import Demand, Finance, Money
from hydrodesk.project.flows import Flows
from hydrodesk.project.optimum import Optimum, OptimumResult
from hydrodesk.project.plant_inputs import Losses, Plant, Quadratic, Site
from hydrodesk.project.real_plants import Plants
from hydrodesk.project.report_inputs import ReportInputs
from hydrodesk.project.risk_inputs import Risk
from hydrodesk.project.sizing import Published, Sizing, SizingResult
from hydrodesk.project.wind_data import WindData
from hydrodesk.project.wind_inputs import Wind


class Amount(Frozen):
    value: float
    currency: str
    year: int


class Results(Frozen):
    sizing: SizingResult | None = None
    optimum: OptimumResult | None = None
    calibration: CalibrationResult | None = None
    # Earlier calibrations, to lay under the latest.
    runs: tuple[Run, ...] = ()


class Project(Frozen):
    site: Site = Site()
    plant: Plant = Plant()
    quadratic: Quadratic = Quadratic()
    losses: Losses = Losses()
    works: Works = Works()
    costs: Costs = Field(default_factory=Costs)
    money: Money = Field(default_factory=Money)
    finance: Finance = Finance()
    demand: Demand = Demand()
    sizing: Sizing = Sizing()
    optimum: Optimum = Optimum()
    risk: Risk = Risk()
    estimate: Estimate = Estimate()
    plants: Plants = Plants()
    calibration: Calibration = Calibration()
    wind: Wind = Wind()
    report: ReportInputs = ReportInputs()
    alternatives: dict[str, Alternative] = Field(default_factory=dict)
    # The fitted correlations that the user has kept, by name.
    correlations: dict[str, Fit] = Field(default_factory=dict)
    # The keys that the user has set. The rest are still assumptions.
    entered: tuple[str, ...] = ()
    # Amounts that a change of money has converted, as first typed, so that a corrected rate corrects them too.
    as_entered: dict[str, Amount] = Field(default_factory=dict)
    published: Published | None = None
    flows: Annotated[Flows, Field(discriminator="kind")] | None = None
    wind_data: Annotated[WindData, Field(discriminator="kind")] | None = None
    results: Results = Results()

    @property
    def money_unit(self) -> str:
        return f"{self.money.currency} {self.money.price_year}"

    def value(self, key: str) -> Any:
        """An input, or without a dot in the key, a record."""
        return attrgetter(key)(self)

    def is_assumed(self, key: str) -> bool:
        return INPUTS[key].assumption and key not in self.entered

    def applies(self, key: str) -> bool:
        """Whether this input counts, given the others: a tunnel's lining does not without a tunnel."""
        if key not in INPUTS or (when := INPUTS[key].when) is None:
            return True
        other, passes = when
        return self.applies(other) and passes(self.value(other))

    def with_value(self, key: str, value: Any) -> Self:
        """A copy with this input entered. None puts it back to its default."""
        section_name, name = key.split(".")
        section: Frozen = getattr(self, section_name)
        values = {field: kept for field, kept in section if field != name}
        entered = set(self.entered) - {key}
        if value is not None:
            values[name] = value
            entered.add(key)
        try:
            section = section.model_validate(values)
        except ValidationError as error:
            raise InputError(first_problem(error), key) from error
        as_entered = {other: amount for other, amount in self.as_entered.items() if other != key}
        update = {section_name: section, "entered": tuple(sorted(entered)), "as_entered": as_entered}
        project = self.model_copy(update=update)
        if value is not None and (spec := INPUTS[key]).selects and spec.when:
            project = project.with_value(spec.when[0], spec.selects)
        return project if project.money == self.money else project._restated(self.money)

    def _restated(self, old: Money) -> Self:
        """New money converts the amounts that were entered in the old. It never relabels them."""
        project, as_entered = self, {}
        for key, spec in INPUTS.items():
            if isinstance(spec, Number) and spec.is_amount and self.value(key) is not None:
                first = self.as_entered.get(key) or Amount(
                    value=self.value(key), currency=old.currency, year=old.price_year
                )
                factor = conversion(self.money, first.currency, first.year).factor
                project = project.with_value(key, first.value * factor)
                if (first.currency, first.year) != (self.money.currency, self.money.price_year):
                    as_entered[key] = first
        return project.model_copy(update={"as_entered": as_entered})

    def with_flows(self, flows: Flows | None) -> Self:
        return self.model_copy(update={"flows": flows})

    def with_results(self, **results: object) -> Self:
        return self.model_copy(update={"results": self.results.model_copy(update=results)})


INPUTS: dict[str, Input] = {
    f"{section}.{name}": spec
    for section, value in Project()
    if isinstance(value, Frozen)
    for name, spec in declared(type(value)).items()
}


_RECORDS = {"flows": N_("Flows"), "plants": N_("Plants"), "wind_data": N_("Wind")}


def label(key: str) -> str:
    """The name of an input, or of one of the project's records."""
    return tr(INPUTS[key].label if key in INPUTS else _RECORDS.get(key, key))
