"""The river's records in the project, and which of them gives the flows."""

from collections.abc import Iterable
from operator import attrgetter
from typing import Annotated, Self

from pydantic import Field

from hydrodesk.i18n import N_
from hydrodesk.project.declare import InputSection
from hydrodesk.subjects.place.subject import PlaceFields
from hydrodesk.subjects.river.inputs import FlowSource, Site, Ungauged
from hydrodesk.subjects.river.records.flows import Flows, are_dated_days
from hydrodesk.subjects.river.records.levels import Levels
from hydrodesk.subjects.river.records.rain import Rain
from hydrodesk.subjects.river.records.readings import Reading, Readings


class RiverFields(PlaceFields):
    site: Annotated[Site, InputSection(N_("Site"))] = Site()
    ungauged: Annotated[Ungauged, InputSection(N_("River without a gauge"))] = Ungauged()
    flows: Annotated[Flows, Field(discriminator="kind")] | None = None
    readings: Readings = ()
    rain: Rain | None = None
    levels: Levels | None = None

    @property
    def flow_source(self) -> FlowSource:
        """The method that gives the site's flows: the user's choice, or the best that the data allow."""
        if self.site.flow_source:
            return self.site.flow_source
        # Readings can be set against a record's own days. Means and curves are the site's own until told otherwise.
        allowed: dict[FlowSource, object] = {
            "gauge": self.flows and (self.site.gauge_catchment_km2 or (self.readings and are_dated_days(self.flows))),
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

    def with_flows(self, flows: Flows | None) -> Self:
        return self.with_record("flows", flows)

    def with_readings(self, readings: Iterable[Reading]) -> Self:
        return self.model_copy(update={"readings": tuple(sorted(readings, key=attrgetter("day")))})

    def with_rain(self, rain: Rain | None) -> Self:
        return self.with_record("rain", rain)._dropping("rain", not rain)

    def with_levels(self, levels: Levels | None) -> Self:
        return self.with_record("levels", levels)._dropping("rating", not levels)

    def _dropping(self, source: FlowSource, is_gone: bool) -> Self:
        """The choice of a method goes with its record."""
        return self.with_value("site.flow_source", None) if is_gone and self.site.flow_source == source else self
