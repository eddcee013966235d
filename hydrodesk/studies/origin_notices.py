"""What was done to any file's data on the way in."""

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.origin import ASSUMPTIONS, Origin

# These change the result if they are wrong.
_WEIGHTY = ("currency", "price_year", "extremes", "joined", "future", "scaled")


def origin_notices(origin: Origin, key: str | None) -> list[Notice]:
    notices = [(warning if each in _WEIGHTY else info)(tr(ASSUMPTIONS[each]), key) for each in origin.assumed]
    if origin.stated_unit not in (None, origin.unit):
        message = tr(
            "The file gives its values in {stated}, but they were read as {unit}. Import it again if that is wrong."
        )
        notices.append(warning(message.format(stated=origin.stated_unit, unit=origin.unit), key))
    if origin.odd_stretch:
        notices.append(warning(_stretch_text(*origin.odd_stretch), key))
    if origin.unpaired:
        message = tr(
            "The curve has {speeds} speeds but {powers} powers, so they may not line up. "
            "They were paired from the first on: check that each power is at its speed."
        )
        notices.append(warning(message.format(speeds=origin.unpaired[0], powers=origin.unpaired[1]), key))
    if origin.catchment_km2:
        message = tr("The values in {unit} were turned into flows for a catchment of {area} km².")
        notices.append(info(message.format(unit=origin.unit, area=rounded(origin.catchment_km2, 6)), key))
    if origin.missing_codes:
        message = tr("Missing-value codes such as -999, counted as gaps: {count}.")
        notices.append(info(message.format(count=whole(origin.missing_codes)), key))
    if origin.skipped_rows:
        # A few are a footer or a gauge out of order. Many may be a way of writing that was not understood.
        notice = warning if origin.skipped_rows > 10 else info
        message = tr("Rows skipped for want of a readable date or value: {count}. The first is line {line}.")
        notices.append(notice(message.format(count=whole(origin.skipped_rows), line=origin.first_skipped_line), key))
    return notices


def _stretch_text(first: str, last: str, factor: float) -> str:
    span = tr("From line {first} to line {last}") if first.isdigit() else tr("From {first} to {last}")
    larger = tr("{span}, the flows are about {factor} times larger than the rest: the unit may change.")
    smaller = tr("{span}, the flows are about {factor} times smaller than the rest: the unit may change.")
    texts = {"span": span.format(first=first, last=last), "factor": whole(max(factor, 1 / factor))}
    return (
        f"{(larger if factor > 1 else smaller).format(**texts)} {tr('Put the file in one unit, and import it again.')}"
    )
