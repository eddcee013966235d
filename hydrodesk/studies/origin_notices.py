"""What was done to any file's data on the way in."""

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import Notice, info, warning
from hydrodesk.numerals import rounded, whole
from hydrodesk.project.origin import Assumption, Origin

_CAUSES: dict[Assumption, str] = {
    "register": N_("The values are a meter's running total. The load is the difference from each reading to the next."),
    "interval_ends": N_("Each time in the file was taken as the end of its row's interval."),
    "typical_days": N_("The file gives one day for each month. It is repeated through that month."),
    "net_import": N_("The site also feeds the grid, so it generates. What it uses of that is missing from this load."),
    "density": N_("The file's curve is not for standard air, of 1.225 kg/m³. Its speeds were converted to that."),
    "no_temperature": N_("The file's temperatures were left out, since it is not clear what unit they are in."),
    "summed": N_("The rain was summed to days. A day that lacks some of its hours counts as a gap."),
    "tips": N_("The file has a row only when it rains. These were summed to days, and a day without one is dry."),
    "running_rain": N_("The values are a running total. The rain is what each adds to the one before."),
    "sun_moved": N_("The file's sun kept another clock than its load. It was moved to put noon at 12:00."),
    "all_moved": N_("The file's clock was not the local one. All its columns were moved to put noon at 12:00."),
    "century": N_("The file's years have two digits. They were read as lying within the last hundred years."),
    "water_year": N_("The table's year does not start in January. Each was taken as the year of its first month."),
    "flags": N_("Some values carry a letter, a star or brackets, as estimates do. They were read like the rest."),
    "height": N_("The file states no height. It was taken as 10 m, the standard for this kind of file."),
    "roughness": N_("The atlas was read for open farmland, of roughness 0.03 m."),
    "speed_unit": N_("The curve states no unit of speed. It was read in m/s, which its range fits."),
    "alphabet": N_("The file does not say what alphabet it is in."),
    "currency": N_("The file states no currency. The costs were taken as euros, like the published ones."),
    "price_year": N_("The file gives no price year. The costs were taken as those of 2016, like the published ones."),
    # Only older projects hold this: such a file is now refused.
    "extremes": N_("The file says that its values are maxima, peaks or minima, not means. The energy will be far off."),
    "scaled": N_("The file speaks of multiplying or dividing its values. They were read as written."),
    "joined": N_("The file names several stations, which were read as one."),
    "future": N_(
        "The dates lie in the future. If they are of another calendar, such as Bikram Sambat, the seasons are wrong."
    ),
    "bikram_sambat": N_("The dates were converted from Bikram Sambat to the Gregorian calendar."),
    "volumes": N_("Each value was taken as the water that passed in its day or month, and turned into a mean flow."),
    "not_exceeded": N_("The flows rise with the share of time, so that share was taken as the time not exceeded."),
}
_CURES: dict[Assumption, str] = {
    "roughness": N_("Choose another column for other land."),
    "no_temperature": N_("Add °C or °F to their heading, or enter the temperature yourself."),
    "tips": N_("Check that the logger ran all the time."),
    "alphabet": N_("If names look wrong, import it with another."),
    "extremes": N_("Import means if you can get them."),
    "scaled": N_("Check them against the mean that you expect."),
    "joined": N_("Import it again if that is wrong."),
    "future": N_("Import the file again and choose it."),
}

# These change the result if they are wrong.
_WEIGHTY = ("net_import", "no_temperature", "currency", "price_year", "extremes", "joined", "future", "scaled")


def origin_notices(origin: Origin, key: str | None) -> list[Notice]:
    notices = [
        (warning if each in _WEIGHTY else info)(tr(_CAUSES[each]), key, cure=tr(_CURES.get(each, "")))
        for each in origin.assumed
    ]
    if origin.stated_unit not in (None, origin.unit):
        cause = tr("The file gives its values in {stated}, but they were read as {unit}.")
        cure = tr("Import it again if that is wrong.")
        notices.append(warning(cause.format(stated=origin.stated_unit, unit=origin.unit), key, cure=cure))
    for each in origin.corrections:
        # The user's word goes, but whoever reads the report must hear of it.
        is_weighty = (each.outcome in ("keep", "shift") and each.fault != "zeros") or each.fault == "spikes"
        notices.append(
            (warning if is_weighty else info)(each.text(), key, cure=tr("Import it again if that is wrong."))
        )
    if origin.unpaired:
        cause = tr(
            "The curve has {speeds} speeds but {powers} powers, so they may not line up. They were paired from the "
            "first on."
        ).format(speeds=origin.unpaired[0], powers=origin.unpaired[1])
        notices.append(warning(cause, key, cure=tr("Check that each power is at its speed.")))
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
