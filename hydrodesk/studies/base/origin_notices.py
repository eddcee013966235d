"""What was done to any file's data on the way in."""

from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import whole
from hydrodesk.project.records.origin import Origin
from hydrodesk.readers.answers import ASSUMPTIONS

# These change the result if they are wrong.
_WEIGHTY = ("currency", "price_year")


def origin_notices(origin: Origin, key: str | None) -> list[Notice]:
    notices = [(warning if each in _WEIGHTY else info)(tr(ASSUMPTIONS[each]), key) for each in origin.assumed]
    if origin.stated_unit not in (None, origin.unit):
        message = tr(
            "The file gives its values in {stated}, but they were read as {unit}. Import it again if that is wrong."
        )
        notices.append(warning(message.format(stated=origin.stated_unit, unit=origin.unit), key))
    if origin.missing_codes:
        message = tr("Missing-value codes such as -999, counted as gaps: {count}.")
        notices.append(info(message.format(count=whole(origin.missing_codes)), key))
    if origin.skipped_rows:
        # A few are a footer or a gauge out of order. Many may be a way of writing that was not understood.
        notice = warning if origin.skipped_rows > 10 else info
        message = tr("Rows skipped for want of a readable date or value: {count}. The first is line {line}.")
        notices.append(notice(message.format(count=whole(origin.skipped_rows), line=origin.first_skipped_line), key))
    return notices
