"""How a file's load became a year."""

from datetime import date

from hydrodesk.i18n import day_text, tr
from hydrodesk.models.hours import DAYS, HOURS
from hydrodesk.notices import Notice, assumption, warning
from hydrodesk.numerals import whole
from hydrodesk.subjects.minigrid.records import Coverage

_KEY = "hourly_load"


def coverage_notices(coverage: Coverage) -> list[Notice]:
    return [*_repeated(coverage), *_other_years(coverage)]


def _span(days: tuple[str, str]) -> dict[str, str]:
    return {"first": day_text(date.fromisoformat(days[0])), "last": day_text(date.fromisoformat(days[1]))}


def _repeated(coverage: Coverage) -> list[Notice]:
    if not (days := round(coverage.repeated_hours / 24)):
        return []
    texts = [tr("The load is known for {count} of the year's 365 days.").format(count=whole(DAYS - days))]
    if coverage.longest_gap:
        texts.append(tr("The longest gap is from {first} to {last}.").format(**_span(coverage.longest_gap)))
    elif coverage.days:
        texts.append(tr("It runs from {first} to {last}.").format(**_span(coverage.days)))
    texts.append(tr("The other days repeat it by weekday and hour, so their own season is not in the result."))
    notice = warning if coverage.repeated_hours > HOURS / 10 else assumption
    return [notice(" ".join(texts), _KEY, cure=tr("Import a whole year if you can get one."))]


def _other_years(coverage: Coverage) -> list[Notice]:
    if coverage.unused_hours <= 24:
        return []
    texts = [tr("The file has more than a year of load.")]
    if coverage.days:
        texts.append(tr("The latest whole twelve months count, from {first} to {last}.").format(**_span(coverage.days)))
    else:
        texts.append(tr("Its last whole year counts."))
    if coverage.other_years:
        line = tr("{change} % in year {year}")
        changes = (
            line.format(change=f"{round(100 * ratio) - 100:+}", year=name) for name, ratio in coverage.other_years
        )
        texts.append(tr("At the same times of year, the rest differs by {changes}.").format(changes=", ".join(changes)))
    differs = any(abs(ratio - 1) > 0.05 for _, ratio in coverage.other_years)
    cure = tr("To use another year, keep only its rows.")
    return [(warning if differs else assumption)(" ".join(texts), _KEY, cure=cure)]
