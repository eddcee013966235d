"""The project: one site, its inputs and its results. Inputs are reached by keys such as `site.gross_head_m`."""

from collections.abc import Iterable
from operator import attrgetter
from typing import Annotated, Any, Self

from pydantic import Field, ValidationError

from hydrodesk.i18n import N_, titled, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import significant
from hydrodesk.project.declare import Frozen, Input, InputSection, Number, amounts_in, declared, first_problem
from hydrodesk.project.report_inputs import ReportInputs
from hydrodesk.subjects.costing.inputs import Optimum
from hydrodesk.subjects.costing.saved import OptimumResult
from hydrodesk.subjects.costing.saved_alternatives import Alternative
from hydrodesk.subjects.equipment.inputs.estimate import Calibration, Estimate
from hydrodesk.subjects.equipment.inputs.real_plants import Plants
from hydrodesk.subjects.equipment.saved import CalibrationResult, Fit, Run
from hydrodesk.subjects.minigrid.inputs import Minigrid
from hydrodesk.subjects.minigrid.records import HourlySeries, LoadYear, Weather
from hydrodesk.subjects.minigrid.saved import MixResult
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.money.inputs.finance import Finance, Money
from hydrodesk.subjects.money.inputs.risk import Risk
from hydrodesk.subjects.plant.inputs.costs import Costs, Works
from hydrodesk.subjects.plant.inputs.demand import Demand
from hydrodesk.subjects.plant.inputs.plant import Losses, Plant, Quadratic, Site
from hydrodesk.subjects.plant.inputs.sizing import Sizing
from hydrodesk.subjects.plant.saved import Published, SizingResult
from hydrodesk.subjects.river.inputs import FlowSource, Ungauged
from hydrodesk.subjects.river.records.flows import Flows
from hydrodesk.subjects.river.records.levels import Levels
from hydrodesk.subjects.river.records.rain import Rain
from hydrodesk.subjects.river.records.readings import Reading, Readings
from hydrodesk.subjects.waterway.inputs import Waterway
from hydrodesk.subjects.wind.inputs.wind import Wind
from hydrodesk.subjects.wind.records import WindData

_FACTOR = "site.transfer_factor"


class Amount(Frozen):
    value: float
    currency: str
    year: int


class Results(Frozen):
    sizing: SizingResult | None = None
    optimum: OptimumResult | None = None
    calibration: CalibrationResult | None = None
    mix: MixResult | None = None
    # Earlier calibrations, to lay under the latest.
    runs: tuple[Run, ...] = ()


class Project(Frozen):
    site: Annotated[Site, InputSection(N_("Site"))] = Site()
    ungauged: Annotated[Ungauged, InputSection(N_("River without a gauge"))] = Ungauged()
    plant: Annotated[Plant, InputSection(N_("Plant"))] = Plant()
    quadratic: Annotated[Quadratic, InputSection(N_("Quadratic curve"))] = Quadratic()
    losses: Annotated[Losses, InputSection(N_("Losses"))] = Losses()
    works: Annotated[Works, InputSection(N_("Works"))] = Works()
    waterway: Annotated[Waterway, InputSection(N_("Waterway"))] = Waterway()
    costs: Annotated[Costs, InputSection(N_("Cost model"))] = Field(default_factory=Costs)
    money: Annotated[Money, InputSection(N_("Money"))] = Field(default_factory=Money)
    finance: Annotated[Finance, InputSection(N_("Finance"))] = Finance()
    demand: Annotated[Demand, InputSection(N_("Demand"))] = Demand()
    sizing: Annotated[Sizing, InputSection(N_("Search for the size"))] = Sizing()
    optimum: Annotated[Optimum, InputSection(N_("Search for the optimum"))] = Optimum()
    risk: Annotated[Risk, InputSection(N_("Risk"), searched=False)] = Risk()
    estimate: Annotated[Estimate, InputSection(N_("Equipment estimate"), searched=False)] = Estimate()
    plants: Annotated[Plants, InputSection(N_("Real plants"), searched=False)] = Plants()
    calibration: Annotated[Calibration, InputSection(N_("Calibration"), searched=False)] = Calibration()
    wind: Annotated[Wind, InputSection(N_("Wind"), searched=False)] = Wind()
    minigrid: Annotated[Minigrid, InputSection(N_("Mini-grid"), searched=False)] = Minigrid()
    report: Annotated[ReportInputs, InputSection(N_("Report"), searched=False)] = ReportInputs()
    alternatives: dict[str, Alternative] = Field(default_factory=dict)
    # The fitted correlations that the user has kept, by name.
    correlations: dict[str, Fit] = Field(default_factory=dict)
    # The keys that the user has set. The rest are still assumptions.
    entered: tuple[str, ...] = ()
    # Amounts that a change of money has converted, as first typed, so that a corrected rate corrects them too.
    # For a table only the money counts.
    as_entered: dict[str, Amount] = Field(default_factory=dict)
    published: Published | None = None
    flows: Annotated[Flows, Field(discriminator="kind")] | None = None
    readings: Readings = ()
    rain: Rain | None = None
    levels: Levels | None = None
    wind_data: Annotated[WindData, Field(discriminator="kind")] | None = None
    hourly_load: LoadYear | None = None
    weather: Weather | None = None
    series: HourlySeries | None = None
    results: Results = Results()

    @property
    def money_unit(self) -> str:
        return f"{self.money.currency} {self.money.price_year}"

    @property
    def flow_source(self) -> FlowSource:
        """The method that gives the site's flows: the user's choice, or the best that the data allow."""
        if self.site.flow_source:
            return self.site.flow_source
        allowed: dict[FlowSource, object] = {
            "gauge": self.flows and (self.readings or self.site.gauge_catchment_km2),
            "record": self.flows,
            "rating": self.levels,
            "rain": self.rain,
            "mip": self.ungauged.mip_region,
            "balance": self.ungauged.yearly_rain_mm,
        }
        return next((source for source, data in allowed.items() if data), "record")

    @property
    def flow_record(self) -> Flows | None:
        """The flows, unless another method has taken their place."""
        return self.flows if self.flow_source in ("record", "gauge") else None

    @property
    def record_catchment_key(self) -> str:
        """The input with the area that drains to where the flow record is measured."""
        is_neighbours = self.site.flow_source != "record" and self.site.gauge_catchment_km2
        return "site.gauge_catchment_km2" if is_neighbours or self.flow_source == "gauge" else "site.catchment_km2"

    @property
    def has_river(self) -> bool:
        return bool(self.flows or self.readings) or self.flow_source != "record"

    @property
    def has_typed_factor(self) -> bool:
        return self.site.transfer_factor != 1 or _FACTOR in self.entered

    def _is_worked_out(self, key: str) -> bool:
        """Beside a neighbour's gauge, a transfer factor that is not typed is empty, not 1."""
        return key == _FACTOR and self.flow_source == "gauge" and not self.has_typed_factor

    def value(self, key: str) -> Any:
        """An input, or without a dot in the key, a record."""
        return None if self._is_worked_out(key) else attrgetter(key)(self)

    def is_assumed(self, key: str) -> bool:
        return INPUTS[key].assumption and key not in self.entered and not self._is_worked_out(key)

    def applies(self, key: str) -> bool:
        """Whether this input counts, given the others: a tunnel's lining does not without a tunnel."""
        if key not in INPUTS or (when := INPUTS[key].when) is None:
            return True
        tests = filter(None, (when, INPUTS[key].or_when))
        return any(self.applies(other) and passes(self.value(other)) for other, passes in tests)

    def with_value(self, key: str, value: Any) -> Self:
        """A copy with this input entered. None puts it back to its default."""
        project = self._with_value(key, value)
        if value is not None and (spec := INPUTS[key]).selects and spec.when:
            project = project._with_value(spec.when[0], spec.selects)
        for other, implied in INPUTS[key].implies if value else ():
            project = project._with_value(other, implied)
        return project if project.money == self.money else project._restated(self.money)

    def _with_value(self, key: str, value: Any) -> Self:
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
            problem, (*_, column) = first_problem(error), error.errors()[0]["loc"] or ("",)
            # In a table, it must say which column.
            in_table = isinstance(column, str) and column not in ("", name)
            raise InputError(titled(str(column), problem) if in_table else problem, key) from error
        as_entered = {other: amount for other, amount in self.as_entered.items() if other != key}
        update = {section_name: section, "entered": tuple(sorted(entered)), "as_entered": as_entered}
        return self.model_copy(update=update)

    def _restated(self, old: Money) -> Self:
        """New money converts the amounts that were entered in the old. It never relabels them."""
        project, as_entered = self, {}
        for key, spec in INPUTS.items():
            value = self.value(key)
            columns = amounts_in(spec) if value else []
            if not columns and not (isinstance(spec, Number) and spec.is_amount and value is not None):
                continue
            first = self.as_entered.get(key) or Amount(
                value=1 if columns else value, currency=old.currency, year=old.price_year
            )
            factor = conversion(self.money, first.currency, first.year).factor
            if columns:
                before = conversion(old, first.currency, first.year).factor
                project = project._with_value(key, [_converted(row, columns, before, factor) for row in value])
            else:
                project = project._with_value(key, first.value * factor)
            if (first.currency, first.year) != (self.money.currency, self.money.price_year):
                as_entered[key] = first
        alternatives = {
            name: each.in_other_money(conversion(self.money, old.currency, old.price_year).factor)
            if each.waterway.price_per_kg
            else each
            for name, each in self.alternatives.items()
        }
        return project.model_copy(update={"as_entered": as_entered, "alternatives": alternatives})

    def with_flows(self, flows: Flows | None) -> Self:
        project = self.model_copy(update={"flows": flows})
        return project if project.flow_record or not flows else project.with_value("site.flow_source", None)

    def with_readings(self, readings: Iterable[Reading]) -> Self:
        return self.model_copy(update={"readings": tuple(sorted(readings, key=attrgetter("day")))})

    def with_rain(self, rain: Rain | None) -> Self:
        return self.model_copy(update={"rain": rain})._preferring("rain", bool(rain))

    def with_levels(self, levels: Levels | None) -> Self:
        return self.model_copy(update={"levels": levels})._preferring("rating", bool(levels))

    def _preferring(self, source: FlowSource, has_data: bool) -> Self:
        """The record that came last is the one in use. The others are kept."""
        if (self.flow_source == source) == has_data:
            return self
        return self.with_value("site.flow_source", source if has_data else None)

    def with_results(self, **results: object) -> Self:
        return self.model_copy(update={"results": self.results.model_copy(update=results)})


def _converted(row: Frozen, columns: list[str], before: float, now: float) -> dict[str, Any]:
    """Back to each amount as typed, without the noise of the division, and from there to the new money."""
    return {name: significant(cell / before, 14) * now if name in columns and cell else cell for name, cell in row}


def new_project() -> Project:
    """What the window starts with. `Project()` keeps the typed loss, as files and scripts without a material expect."""
    return Project(waterway=Waterway(material="suited"))


SECTIONS = {
    name: spec
    for name, field in Project.model_fields.items()
    for spec in field.metadata
    if isinstance(spec, InputSection)
}
INPUTS: dict[str, Input] = {
    f"{section}.{name}": spec
    for section in SECTIONS
    for name, spec in declared(type(getattr(Project(), section))).items()
}
PER_TURBINE = tuple(key for key, spec in INPUTS.items() if spec.per_turbine)


_RECORDS = {"flows": N_("Flows"), "plants": N_("Plants"), "wind_data": N_("Wind"), "methods": N_("HydroDesk's methods")}
_RECORDS |= {"readings": N_("Readings"), "rain": N_("Daily rain"), "levels": N_("Water levels")}
_RECORDS["flow_source"] = N_("Flows from")
_RECORDS |= {"hourly_load": N_("Hourly load"), "weather": N_("Weather file"), "series": N_("Hourly series")}


def label(key: str) -> str:
    """The name of an input, or of one of the project's records."""
    return tr(INPUTS[key].label if key in INPUTS else _RECORDS.get(key, key))


def section_of(key: str) -> InputSection:
    return SECTIONS[key.partition(".")[0]]
