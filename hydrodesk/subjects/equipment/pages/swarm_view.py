"""A swarm over its error surface, at any generation."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from hydrodesk.models.arrays import Floats
from hydrodesk.results import Surface, out_of_date
from hydrodesk.subjects.equipment.saved import Flight, Run
from hydrodesk.subjects.equipment.swarm_chart import error_surface, slice_text, swarm_chart
from hydrodesk.ui.widgets.basics import label
from hydrodesk.ui.widgets.chart import ChartView


class SwarmView(ChartView):
    """The page lays out the `caption`, which says what the colours are."""

    def __init__(self) -> None:
        super().__init__(215)
        self.caption = label("", "muted", wrap=True)
        self.members = 0
        self._places: Sequence[Floats] | Floats = []
        self._slices: Mapping[int, Floats] = {}
        # The plot keeps a surface's picture for as long as it is given the same one.
        self._surfaces: dict[int, Surface] = {}

    def begin(self, members: int) -> None:
        """A search without a swarm has no members."""
        self.members, self._surfaces = members, {}
        self.caption.clear()

    def take(self, places: Sequence[Floats] | Floats, slices: Mapping[int, Floats]) -> None:
        self._places, self._slices = places, slices

    def take_flight(self, flight: Flight | None) -> None:
        self.begin(flight.size if flight else 0)
        if flight:
            self.take(flight.places.array(), dict(zip(flight.cuts, flight.slices.array(), strict=True)))

    def show_generation(self, run: Run, generation: int, *, is_stale: bool) -> None:
        cut = max(each for each in self._slices if each <= generation)
        if cut not in self._surfaces:
            self._surfaces[cut] = error_surface(run, self._slices[cut])
        chart = swarm_chart(run, self._surfaces[cut], self._places, generation, self.members)
        self.show_chart(replace(chart, title=out_of_date(chart.title)) if is_stale else chart)
        self.caption.setText(slice_text(run, cut))
