"""The field book: dated flows at the site, each with the measurements that it was worked out from."""

from collections.abc import Sequence
from datetime import date
from functools import lru_cache
from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from hydrodesk.i18n import N_, tr
from hydrodesk.models import gauging
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Frozen, Number, Numbers, Rows, Text
from hydrodesk.project.origin import YEARS
from hydrodesk.subjects.river.records.flows import MAX_FLOW_M3S

# Some years of daily readings at a weir.
MAX_READINGS = 2000
# A level may be given above the sea.
LEVEL_RANGE_M = (-500, 6000)

FLOAT_COEFFICIENTS = {"concrete": 0.85, "river": 0.75, "stream": 0.65, "turbulent": 0.45, "rocky": 0.25}

# fmt: off

Flow = Annotated[float, Number(N_("Flow"), N_("The flow measured at the site."), 0, MAX_FLOW_M3S, "m³/s")]
Level = Annotated[float | None, Number(
    N_("Water level"), N_("Only for a rating curve: what the staff gauge showed."), *LEVEL_RANGE_M, "m")]
Note = Annotated[str, Text(N_("Note"), N_("Anything worth keeping, such as the place or the weather."))]
_Head = Annotated[float, Number(N_("Head h"), N_("The water's height above the crest, read upstream."), 0.001, 3, "m")]
_Crest = Annotated[float, Number(N_("Crest height p"), N_("Above the bed upstream."), 0.01, 20, "m")]
_Channel = Annotated[float, Number(N_("Channel width B"), N_("Just upstream of the weir."), 0.05, 200, "m")]


class Typed(Frozen):
    kind: Literal["typed"] = "typed"
    flow_m3s: Flow


class Bucket(Frozen):
    kind: Literal["bucket"] = "bucket"
    volume_l: Annotated[float, Number(N_("Volume V"), N_("What the bucket or drum holds."), 0.1, 100_000, "l")]
    times_s: Annotated[tuple[float, ...], Numbers(N_("Times t"), N_("One for each fill."), 0.1, 10_000, "s")]

    @property
    def flow_m3s(self) -> float:
        return gauging.bucket(self.volume_l, self.times_s)


class FloatRun(Frozen):
    kind: Literal["float"] = "float"
    bed: Annotated[Literal["concrete", "river", "stream", "turbulent", "rocky"], Choice(
        N_("Channel"), N_("The rougher the bed, the slower the water under the float."),
        {"concrete": N_("Concrete channel"), "river": N_("Large slow river"), "stream": N_("Small regular stream"),
         "turbulent": N_("Shallow and turbulent"), "rocky": N_("Very shallow and rocky")})] = "stream"
    width_m: Annotated[float, Number(N_("Width W"), N_("Of the water's surface."), 0.05, 1000, "m")]
    depths_m: Annotated[tuple[float, ...], Numbers(N_("Depths d"), N_("At even steps across the stream."), 0, 30, "m")]
    length_m: Annotated[float, Number(N_("Length L"), N_("The distance that the float is timed over."), 0.5, 1000, "m")]
    times_s: Annotated[tuple[float, ...], Numbers(N_("Times t"), N_("One for each run."), 0.1, 10_000, "s")]

    @property
    def flow_m3s(self) -> float:
        return gauging.float_run(FLOAT_COEFFICIENTS[self.bed], self.width_m, self.depths_m, self.length_m, self.times_s)


_salt_base = lru_cache(maxsize=64)(gauging.salt_base)


class Salt(Frozen):
    kind: Literal["salt"] = "salt"
    mass_g: Annotated[float, Number(N_("Salt M"), N_("The mass of dry table salt."), 1, 1_000_000, "g")]
    step_s: Annotated[float, Number(N_("Time step"), N_("Between two readings of the meter."), 0.01, 600, "s")]
    conductivities_us_cm: Annotated[tuple[float, ...], Numbers(
        N_("Conductivities"), N_("Corrected to 25 °C, from before the salt arrives until it has passed."),
        0, 200_000, "µS/cm")]
    base_us_cm: Annotated[float | None, Number(
        N_("Base conductivity"), N_("The stream's own. Left empty, that of the readings before the salt arrives."),
        0, 200_000, "µS/cm")] = None
    factor: Annotated[float, Number(
        N_("Calibration K"), N_("The mg/l of salt that add 1 µS/cm."), 0.1, 2)] = gauging.SALT_FACTOR

    @property
    def base(self) -> float:
        return _salt_base(self.conductivities_us_cm) if self.base_us_cm is None else self.base_us_cm

    @property
    def excess(self) -> float:
        return sum(self.conductivities_us_cm) - self.base * len(self.conductivities_us_cm)

    @property
    def flow_m3s(self) -> float:
        return gauging.salt_dilution(self.mass_g, self.step_s, self.excess, self.factor)

    @model_validator(mode="after")
    def _has_a_wave(self) -> Self:
        if self.excess < 1e-3:
            cause = tr("The conductivity does not rise above its base.")
            raise InputError(cause, cure=tr("Check the base and the readings."))
        return self


class VNotch(Frozen):
    kind: Literal["v_notch"] = "v_notch"
    head_m: _Head
    crest_m: _Crest
    channel_m: _Channel

    @property
    def flow_m3s(self) -> float:
        return gauging.v_notch(self.head_m)


class Weir(Frozen):
    kind: Literal["weir"] = "weir"
    head_m: _Head
    width_m: Annotated[float, Number(N_("Notch width b"), N_("The length of the crest."), 0.02, 200, "m")]
    crest_m: _Crest
    channel_m: _Channel

    @property
    def flow_m3s(self) -> float:
        return gauging.rectangular_weir(self.head_m, self.width_m, self.channel_m, self.crest_m)

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if self.width_m > self.channel_m:
            raise InputError(tr("The notch is wider than the channel."), cure=tr("Check both widths."))
        return self


class Vertical(Frozen):
    distance_m: Annotated[float, Number(N_("Distance x"), N_("From a mark on the bank."), 0, 5000, "m")]
    depth_m: Annotated[float, Number(N_("Depth d"), N_("From the surface to the bed."), 0, 50, "m")]
    speed_m_s: Annotated[float, Number(
        N_("Velocity v"), N_("At 0.6 of the depth, or at 0.2 if there is a second."), -10, 10, "m/s")]
    lower_speed_m_s: Annotated[float | None, Number(
        N_("Second velocity"), N_("If it was measured: at 0.8 of the depth."), -10, 10, "m/s")] = None

    @property
    def mean_speed_m_s(self) -> float:
        return self.speed_m_s if self.lower_speed_m_s is None else (self.speed_m_s + self.lower_speed_m_s) / 2


def _check_verticals(verticals: Sequence[Vertical]) -> None:
    steps = [after.distance_m - before.distance_m for before, after in pairwise(verticals)]
    if len(steps) < 2 or not (min(steps) > 0 or max(steps) < 0):
        raise InputError(cure=tr("Enter at least three verticals, in order from one bank to the other."))


class Meter(Frozen):
    kind: Literal["meter"] = "meter"
    verticals: Annotated[tuple[Vertical, ...], Rows(
        N_("Verticals"), N_("From bank to bank, with a row for each edge of the water."), Vertical, _check_verticals)]

    @property
    def parts_m3s(self) -> Floats:
        rows = ((each.distance_m, each.depth_m, each.mean_speed_m_s) for each in self.verticals)
        return gauging.mid_sections(*zip(*rows, strict=True))

    @property
    def flow_m3s(self) -> float:
        return float(self.parts_m3s.sum())


# fmt: on

Measurement = Typed | Bucket | FloatRun | Salt | VNotch | Weir | Meter
MEASUREMENTS: dict[type[Measurement], str] = {
    Typed: N_("Known flow"),
    Bucket: N_("Bucket"),
    FloatRun: N_("Float"),
    Salt: N_("Salt dilution"),
    VNotch: N_("V-notch weir, 90°"),
    Weir: N_("Rectangular weir"),
    Meter: N_("Current meter"),
}


class Reading(Frozen):
    day: date
    measurement: Annotated[Measurement, Field(discriminator="kind")]
    level_m: Level = None
    note: Note = ""

    @property
    def flow_m3s(self) -> float:
        return self.measurement.flow_m3s

    @model_validator(mode="after")
    def _is_possible(self) -> Self:
        if self.day.year not in YEARS:
            raise InputError(cure=tr("Check the year of the date."))
        if not 0 <= self.flow_m3s <= MAX_FLOW_M3S:
            cause = tr("These measurements give a flow that no river has.")
            raise InputError(cause, cure=tr("Check them, and their units."))
        return self


Readings = Annotated[tuple[Reading, ...], Field(max_length=MAX_READINGS)]
