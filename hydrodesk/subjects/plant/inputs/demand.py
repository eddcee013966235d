"""The project's one demand: counted users, a typed day, an hourly file, or the owner's own use."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Annotated, Any, Literal

from hydrodesk.i18n import N_, tr
from hydrodesk.models.village import Spans
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact, rounded
from hydrodesk.project.declare import Choice, Flag, Frozen, Number, Rows, Text

LoadSource = Literal["users", "day", "file", "own"]
_TIME = r"(\d\d?)(?:[:h]([0-5]\d)?)?"
_SPAN = re.compile(f"{_TIME}[-–]{_TIME}", re.ASCII)
_MOST = 1_000_000

# Whose it is, its name, its mean watts and its hours. HydroDesk's own, set near the tiers of ESMAP's framework.
USUAL_APPLIANCES = (
    ("tier1_homes", N_("Tier 1 home: lamps"), 6, "18-22"),
    ("tier1_homes", N_("Tier 1 home: phone"), 5, "19-21"),
    ("tier2_homes", N_("Tier 2 home: lamps"), 20, "18-23"),
    ("tier2_homes", N_("Tier 2 home: radio"), 10, "17-21"),
    ("tier2_homes", N_("Tier 2 home: television"), 30, "19-22"),
    ("tier3_homes", N_("Tier 3 home: lamps"), 40, "5-7, 18-23"),
    ("tier3_homes", N_("Tier 3 home: television"), 60, "18-22"),
    ("tier3_homes", N_("Tier 3 home: fan"), 50, "11-21"),
    ("tier4_homes", N_("Tier 4 home: lamps"), 40, "5-7, 18-23"),
    ("tier4_homes", N_("Tier 4 home: television"), 60, "18-22"),
    ("tier4_homes", N_("Tier 4 home: fan"), 50, "11-21"),
    ("tier4_homes", N_("Tier 4 home: fridge"), 60, "0-24"),
    ("tier4_homes", N_("Tier 4 home: cooker"), 500, "6-7, 18-19"),
    ("schools", N_("School"), 500, "8-16"),
    ("clinics", N_("Clinic: fridge"), 60, "0-24"),
    ("clinics", N_("Clinic: lamps"), 100, "18-6"),
    ("clinics", N_("Clinic: equipment"), 400, "8-16"),
    ("mills", N_("Mill"), 2000, "9-16"),
    ("shops", N_("Shop: lamps"), 30, "18-22"),
    ("shops", N_("Shop: cooler"), 60, "8-22"),
    ("street_lights", N_("Street light"), 30, "18-6"),
)
USERS = tuple(dict.fromkeys(user for user, *_ in USUAL_APPLIANCES))
HOMES = USERS[:4]


@lru_cache(maxsize=256)
def spans_of(text: str) -> Spans:
    spans = []
    for part in re.split(r"[,;+/\s]+", re.sub(r"\s*([-–])\s*", r"\1", text.lower()).strip()):
        match = _SPAN.fullmatch(part)
        first, last = (int(match[at]) + int(match[at + 1] or 0) / 60 for at in (1, 3)) if match else (0, 0)
        if first == last or max(first, last) > 24 or first - last == 24:
            raise InputError(tr("Write the hours from 0 to 24, such as 18-22, or 5-7, 18:30-23. All day is 0-24."))
        spans.append((first, last))
    return tuple(spans)


@dataclass(frozen=True, eq=False)
class _Hours(Text):
    def check(self, value: str) -> None:
        spans_of(value)

    def parse(self, text: str) -> str:
        self.check(text)
        return text


# fmt: off
_Watts = Annotated[float, Number(
    N_("Mean power"), N_("While it is in use. A 5 kW mill that runs 40 % of the time takes 2000 W."), 0, 1e7, "W")]
_When = Annotated[str, _Hours(N_("Hours"), N_("18-22 is four hours, and 18-6 runs through the night."))]


class Appliance(Frozen):
    watts: _Watts
    hours: _When


class OtherUser(Frozen):
    name: Annotated[str, Text(N_("Name"), N_("Such as a water pump or a workshop."))]
    count: Annotated[int, Number(N_("How many"), N_("Each counts as one connection."), 0, _MOST, whole=True)]
    watts: _Watts
    hours: _When


class HourlyLoad(Frozen):
    load_kw: Annotated[float, Number(N_("Load"), N_("The mean demand in this hour."), 0, 1e7, "kW")]


def _check_load(hours: Sequence[HourlyLoad]) -> None:
    if hours and (len(hours) != 24 or not any(hour.load_kw for hour in hours)):
        raise InputError(cure=tr("Enter the load for all 24 hours, with at least one above zero."))


def _check_appliances(rows: Sequence[Appliance]) -> None:
    if len(rows) != len(USUAL_APPLIANCES):
        raise InputError(cure=tr("Enter every row. Type 0 W for what nobody has."))


def own_use_conflict(demand: "Demand") -> InputError | None:
    energy, peak = demand.daily_kwh, demand.peak_kw
    if energy is None or peak is None or peak <= energy <= 24 * peak:
        return None
    cause = tr("An hour at a peak of {peak} kW and a whole day at it take {peak} and {most} kWh.")
    cure = tr("Enter a daily use between the two, or leave the peak empty.")
    return InputError(cause.format(peak=exact(peak), most=rounded(24 * peak)), "demand.peak_kw", cure=cure)


def best_source(project: Any) -> LoadSource | None:
    return "file" if project.hourly_load else "day" if project.demand.load else None


_COUNTED = ("demand.source", lambda source: source in (None, "users"))
_ISOLATES = (("demand.isolated", True),)
_OWN: dict[str, Any] = {
    "when": ("demand.source", lambda source: source == "own"), "selects": "own", "implies": _ISOLATES,
    "assumption": False}


def _count(label: str, help: str) -> Number:
    return Number(label, help, 0, _MOST, whole=True, when=_COUNTED, implies=_ISOLATES, assumption=False)


class Demand(Frozen):
    isolated: Annotated[bool, Flag(
        N_("Isolated grid"), N_("The plant serves its own load, and only what that takes counts."),
        follows=lambda project: True if project.hourly_load else None)] = False
    source: Annotated[LoadSource | None, Choice(
        N_("Load from"), N_("Only one of them counts, on every tab. The others are kept."),
        {"users": N_("The users"), "day": N_("A typed day"), "file": N_("An hourly file"),
         "own": N_("The owner's use")},
        when=("demand.isolated", bool), follows=best_source, assumption=False, searched=False)] = None
    tier1_homes: Annotated[int, _count(N_("Homes, tier 1"), N_("Lamps and a phone: 0.03 kWh a day."))] = 0
    tier2_homes: Annotated[int, _count(N_("Homes, tier 2"), N_("Lamps, radio and television: 0.2 kWh a day."))] = 0
    tier3_homes: Annotated[int, _count(N_("Homes, tier 3"), N_("More lamps, television and a fan: 1 kWh a day."))] = 0
    tier4_homes: Annotated[int, _count(N_("Homes, tier 4"), N_("Also a fridge and a cooker: 3.5 kWh a day."))] = 0
    schools: Annotated[int, _count(N_("Schools"), N_("By day: 4 kWh a day."))] = 0
    clinics: Annotated[int, _count(N_("Clinics"), N_("A fridge, lamps all night and equipment: 5.8 kWh a day."))] = 0
    mills: Annotated[int, _count(N_("Mills"), N_("A 5 kW motor, part of the day: 14 kWh a day."))] = 0
    shops: Annotated[int, _count(N_("Shops"), N_("Lamps and a cooler: 1 kWh a day."))] = 0
    street_lights: Annotated[int, _count(N_("Street lights"), N_("30 W all night: 0.4 kWh a day."))] = 0
    appliances: Annotated[tuple[Appliance, ...] | None, Rows(
        N_("What each uses"), N_("For one user of each kind. 18-22 is four hours, and 18-6 runs through the night."),
        Appliance, _check_appliances, tuple(name for _, name, *_ in USUAL_APPLIANCES), when=_COUNTED)] = None
    others: Annotated[tuple[OtherUser, ...], Rows(
        N_("Other users"), N_("A row for each, such as: Water pump, 1, 750, 10-14."),
        OtherUser, when=_COUNTED, implies=_ISOLATES, assumption=False)] = ()
    load: Annotated[tuple[HourlyLoad, ...], Rows(
        N_("Daily load curve"), N_("The demand on a typical day, line losses included. It stands for every day."),
        HourlyLoad, _check_load, row_names=tuple(f"{hour:02}:00" for hour in range(24)),
        when=("demand.source", lambda source: source in (None, "day")), implies=_ISOLATES, assumption=False)] = ()
    daily_kwh: Annotated[float | None, Number(
        N_("Daily use"), N_("What the owner uses in a day. Left empty, ten hours at the peak."),
        0.05, 1e8, "kWh", **_OWN)] = None
    peak_kw: Annotated[float | None, Number(
        N_("Peak"), N_("The most that the owner uses at once. Left empty, a tenth of the daily use."),
        0.005, 1e7, "kW", conflict=own_use_conflict, **_OWN)] = None

    @property
    def is_own_use(self) -> bool:
        """The owner uses the power, so nothing is sold and there is no village network."""
        return self.isolated and self.source == "own"

    @property
    def source_in_use(self) -> LoadSource:
        return self.source or ("day" if self.load else "users")
