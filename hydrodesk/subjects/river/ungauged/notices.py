"""What a method rests on, and where the readings contradict the gauge or the catchment."""

import math
from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from statistics import median

import numpy as np

from hydrodesk.clock import today
from hydrodesk.i18n import N_, day_text, titled, tr
from hydrodesk.models.transfer import AREA_RATIOS
from hydrodesk.notices import Notice, assumption, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.document import Project
from hydrodesk.studies.origin_notices import origin_notices
from hydrodesk.subjects.river.defaults import ARID_MM
from hydrodesk.subjects.river.flows import runoff_mm
from hydrodesk.subjects.river.records.rain import Rain
from hydrodesk.subjects.river.ungauged.basis import ENOUGH_READINGS, Basis, is_one_season
from hydrodesk.subjects.river.ungauged.climate import known_rain_mm, mean_rain_mm
from hydrodesk.subjects.river.ungauged.gauge import area_ratio
from hydrodesk.subjects.river.ungauged.limits import broken_limits
from hydrodesk.subjects.river.ungauged.methods import basis_of
from hydrodesk.subjects.river.ungauged.rain import has_frost
from hydrodesk.subjects.river.ungauged.rating import shares_outside

# How far all readings together, and one among the others, may lie from their method. On a rating curve, far less.
_RATIO_TOGETHER = 3.0
_RATIO_ALONE = 8.0
_RATIO_OFF_THE_CURVE = 1.5
# From a month's usual flow, a flood or a drought may lie far.
_RATIO_TO_USUAL = 30.0
_DESERT_MM = 20
_WETTEST_MM = 6000
_LISTED = 4
_LITRES = N_("Litres a second were probably taken for m³/s, or the reverse.")
_HECTARES = N_("An area is probably in hectares, not km².")
# Each slip of a unit, with the ratios that point to it.
_SLIPS = {
    _LITRES: (300, 4000),
    _HECTARES: (55, 300),
    N_("Cubic feet a second were probably taken for m³/s, or the reverse."): (25, 55),
}


def method_notices(project: Project, mean_m3s: float) -> list[Notice]:
    basis = basis_of(project)
    notices = [*_contradictions(project, basis), *_runoff(project, mean_m3s)]
    return [*notices, *_unused(project, basis), *_caveats(project, basis), *reading_notices(project)]


def reading_notices(project: Project) -> list[Notice]:
    """These need no method."""
    notices = [
        warning(titled(tr("Reading of {date}").format(date=day_text(reading.day)), " ".join(broken)), "readings")
        for reading in project.readings
        if (broken := broken_limits(reading.measurement))
    ]
    if late := [reading.day for reading in project.readings if reading.day > today() + timedelta(366)]:
        cause = tr("Readings lie in the future: {dates}.").format(dates=_listed(late))
        notices.append(warning(cause, "readings", cure=tr("Give their dates in the Gregorian calendar.")))
    return notices


def _listed(days: Sequence[date]) -> str:
    if len(days) > _LISTED:
        text = tr("{count} from {first} to {last}")
        return text.format(count=len(days), first=day_text(min(days)), last=day_text(max(days)))
    return ", ".join(map(day_text, days))


def _unused(project: Project, basis: Basis) -> Iterator[Notice]:
    pairs = list(zip(project.readings, basis.matches, strict=True))
    for reason in dict.fromkeys(match.unused for match in basis.matches if match.unused):
        days = [reading.day for reading, match in pairs if match.unused == reason]
        message = tr("Readings that count only for the low flows, because {reason}: {dates}.")
        cure = tr("If the flows are a neighbour's, choose “Nearby gauge”.") if project.flow_source == "record" else ""
        yield assumption(message.format(reason=tr(reason), dates=_listed(days)), "readings", cure=cure)


def _slipped(cause: str, ratio: float, cure: str, *, has_areas: bool = True) -> Notice:
    """A ratio that points to a slip of a unit needs no other advice."""
    slips = (slip for slip, (low, high) in _SLIPS.items() if low <= max(ratio, 1 / ratio) < high)
    slip = next((tr(slip) for slip in slips if has_areas or slip != _HECTARES), "")
    return warning(f"{cause} {slip}", "readings") if slip else warning(cause, "readings", cure=cure)


def _times(ratio: float) -> str:
    text = tr("{ratio} times more") if ratio > 1 else tr("{ratio} times less")
    return text.format(ratio=rounded(max(ratio, 1 / ratio), 2))


def _contradictions(project: Project, basis: Basis) -> Iterator[Notice]:
    source = project.flow_source
    pairs = zip(project.readings, basis.matches, strict=True)
    ratios = [
        (each.day, each.flow_m3s / got.expected_m3s, got.weight)
        for each, got in pairs
        if each.flow_m3s and got.expected_m3s
    ]
    if not ratios:
        return
    usual = math.exp(median(math.log(ratio) for _, ratio, _ in ratios))
    # A single day may lie far from a model, and further still from a usual flow.
    limit = _RATIO_TOGETHER if len(ratios) >= ENOUGH_READINGS and source != "rain" else 5
    if source == "balance" or (len(ratios) < ENOUGH_READINGS and all(weight < 1 for *_, weight in ratios)):
        limit = _RATIO_TO_USUAL
    if source in ("record", "gauge", "rain", "balance") and not 1 / limit < usual < limit:
        if source == "record":
            message = tr("The readings show {times} water than the site's flows.")
        elif source == "gauge":
            message = tr("The readings show {times} water than the gauge leads one to expect.")
        else:
            message = tr("The readings show {times} water than the rain on the catchment gives.")
        cure = tr("Check the areas and the units, and look for a spring or an offtake upstream.")
        if source == "record":
            cure = tr("If the flows are a neighbour's, choose “Nearby gauge”.")
        yield _slipped(message.format(times=_times(usual)), usual, cure)
    limit = {"rating": _RATIO_OFF_THE_CURVE, "mip": 2, "gauge": _RATIO_ALONE}.get(source, 15)
    apart = [
        (day, ratio / usual)
        for day, ratio, weight in ratios
        if abs(math.log(ratio / usual)) >= math.log(limit if weight == 1 else _RATIO_TO_USUAL)
    ]
    for day, ratio in sorted(apart, key=lambda pair: -abs(math.log(pair[1])))[:_LISTED]:
        message = tr("The reading of {date} shows {times} water than the others suggest.")
        cure = tr("Check its date and its unit. Remove it if a local storm caused it.")
        yield _slipped(message.format(date=day_text(day), times=_times(ratio)), ratio, cure, has_areas=False)
    if source == "gauge" and area_ratio(project) is None and not 0.01 < basis.factor < 10:
        cause = tr(
            "The site comes out with {times} water than the gauge. If their catchments do not differ so much, l/s were "
            "taken for m³/s or the reverse."
        ).format(times=_times(basis.factor))
        yield warning(cause, "site.catchment_km2", cure=tr("Enter both areas to check it."))


def _runoff(project: Project, mean_m3s: float) -> Iterator[Notice]:
    if (runoff := runoff_mm(project, mean_m3s)) is None:
        return
    rain = known_rain_mm(project)
    if runoff > (rain or _WETTEST_MM):
        if rain:
            message = tr("The river carries {runoff} mm a year, more water than the {rain} mm of rain.")
        else:
            message = tr("The river carries {runoff} mm a year, more than the rain of almost any catchment.")
        cause = message.format(runoff=whole(runoff), rain=whole(rain or 0))
        cure = tr("Check the catchment's area and the flows' unit.")
        if runoff > 30 * _WETTEST_MM:
            cause, cure = f"{cause} {tr(_LITRES)}", ""
        yield warning(cause, "site.catchment_km2", cure=cure)
    elif runoff < ARID_MM[1]:
        cause = tr(
            "The catchment yields only {runoff} mm of runoff a year. Such rivers vary more, and P90 allows for it."
        )
        cure = tr("If the region is not that dry, check the area and the flows' unit.")
        notice = warning if runoff < _DESERT_MM else assumption
        yield notice(cause.format(runoff=rounded(runoff)), "site.catchment_km2", cure=cure)


def _caveats(project: Project, basis: Basis) -> Iterator[Notice]:
    source = project.flow_source
    days = [each.day for each, match in zip(project.readings, basis.matches, strict=True) if not match.unused]
    match source:
        case "gauge":
            message = tr("The flows are those of a neighbouring gauge, times {factor}.", on_paper="")
            yield assumption(message.format(factor=rounded(basis.factor)), "flows")
            if (ratio := area_ratio(project)) and not AREA_RATIOS[0] <= ratio <= AREA_RATIOS[1]:
                cause = tr(
                    "The site's catchment is {ratio} times the gauge's. The method was tried only from 0.1 to 10."
                )
                cure = tr("Check both areas, or find a gauge on a river of more similar size.")
                yield warning(cause.format(ratio=rounded(ratio, 2)), "site.gauge_catchment_km2", cure=cure)
        case "rating":
            assert project.levels
            below, above = (100 * share for share in shares_outside(project))
            message = tr(
                "The rating curve is extended beyond its readings: {below} % of the days lie below the lowest, "
                "and {above} % above the highest."
            )
            cause = message.format(below=whole(below), above=whole(above))
            yield assumption(cause, "readings", cure=tr("Measure at such levels."))
            yield from origin_notices(project.levels.origin, "levels")
        case "rain":
            assert project.rain
            if days:
                message = tr("The flows are modelled from the rain, and corrected by the readings.", on_paper="")
                yield assumption(message, "readings")
            else:
                cause = tr("The flows are modelled from the rain alone, less what the model usually overstates.")
                if project.rain.period == "day":
                    cure = tr("Add three readings or more, on days that the rain's record covers.")
                else:
                    cure = tr("Add readings from several seasons.")
                yield assumption(cause, "readings", cure=cure)
            if has_frost(project):
                message = tr("Some months are below freezing, and the model has no snow: its seasons may be wrong.")
                yield assumption(f"{message} {tr('P90 allows for that.')}", "rain")
            yield from rain_notices(project.rain)
        case "mip":
            message = tr(
                "The flows are a regional hydrograph, scaled by the readings. Each further one helps.", on_paper=""
            )
            yield assumption(message, "readings")
        case "balance":
            cause = tr("For screening only: the flows come from the yearly rain and know no dry season.")
            cure = tr("Find a neighbour's record or daily rain before you size a plant.")
            yield assumption(cause, "site.flow_source", cure=cure)
    if source in ("gauge", "rain") and len(days) >= ENOUGH_READINGS and is_one_season(days):
        yield assumption(tr("The readings all fall in one season."), "readings", cure=tr("Measure in the others too."))


def rain_notices(rain: Rain) -> Iterator[Notice]:
    yield from origin_notices(rain.origin, "rain")
    if count := rain.origin.dry_readings:
        yield info(
            tr("Traces of rain, too slight to measure, counted as dry: {count}.").format(count=whole(count)), "rain"
        )
    if rain.period != "day":
        cause = tr(
            "The rain is not known day by day. The model runs on made-up storms with the same totals, and gives only "
            "monthly mean flows, whose high and low days are estimated."
        )
        cure = tr("Import daily rain if you can get it.")
        yield assumption(f"{cause} {tr('P90 allows for that.')}", "rain", cure=cure)
    if not 100 < (yearly := mean_rain_mm(rain)) < _WETTEST_MM:
        cause = tr("The rain comes to {rain} mm a year, which is rare.")
        yield warning(cause.format(rain=whole(yearly)), "rain", cure=tr("Check its column and its unit."))
    if (missing := 100 * np.mean([each is None for each in rain.rain_mm])) > 10:
        cause = tr("{share} % of the days have no rain value.").format(share=whole(missing))
        yield warning(cause, "rain", cure=tr("If they were dry, enter 0 and import again."))
