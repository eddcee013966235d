"""Maxima and minima are no means. Read as such, they give several times the energy, or a fraction of it."""

from itertools import chain

from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers, Option
from hydrodesk.readers.records import preamble
from hydrodesk.readers.records.quantity import is_other
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import extremes, headings, wind_headings
from hydrodesk.readers.words.headings import MEAN, says
from hydrodesk.readers.words.quantities import Wanted

STATISTICS = {"means": N_("Means or single readings"), "extremes": N_("Maxima or minima")}
# The USGS's codes for a day's maximum and minimum.
_USGS = "0000[12]"
_LONGEST_TITLE_WORDS, _FIRST_WORDS = 15, 5
_STATED = r"^(?:statisti\w+|estadistic[oa]|param\w+|variable|grandeur|type) ?:"


def only_extremes(record: Record, wanted: Wanted) -> int | None:
    """A column of extremes, where there is nothing else to choose. No question need come before its refusal."""
    columns = _candidates(record, wanted)
    return columns[0] if columns and all(_named(record, index, wanted) for index in columns) else None


def check_means(record: Record, column: int, wanted: Wanted, answers: Answers, option: Option = "column") -> None:
    """Refuses what the file calls extremes, and asks where a title only speaks of them."""
    words = _named(record, column, wanted)
    if not words and (title := _doubt(record, column, wanted)):
        question = tr("The file speaks of maxima, minima or gusts: “{words}”. What does “{name}” hold?")
        question = question.format(words=title[:80], name=record.table.names[column])
        choices = {name: tr(text) for name, text in STATISTICS.items()}
        words = title if answers.settle("statistic", choices, None, question) == "extremes" else ""
    if not words:
        return
    message = tr(
        "The file holds maxima or minima, not means: it says “{words}”. The energy would be far off. "
        "Import daily or monthly means, or all the readings."
    ).format(words=words[:80])
    if answers.value("series"):
        raise answers.question("series", message)
    if answers.value("sheet") and words == record.sheet:
        raise answers.question("sheet", message)
    raise InputError(message) if only_extremes(record, wanted) is not None else answers.question(option, message)


def _candidates(record: Record, wanted: Wanted) -> list[int]:
    return [index for index in record.reading_columns if not is_other(record, index, wanted)]


def _is_headed(record: Record, column: int, wanted: Wanted) -> bool:
    said = record.table.said(column)
    if wanted == "wind":
        return wind_headings.is_gust(said)
    # German gauges' high and low water.
    return extremes.is_heading(said) or (wanted == "level" and says(said, "^m?[hn]w"))


def _named(record: Record, column: int, wanted: Wanted) -> str:
    """The words that say beyond doubt that this column holds extremes."""
    table, labels = record.table, record.label_cells()
    if _is_headed(record, column, wanted):
        return table.said(column)
    if headings.is_extreme(labels) or says(labels, _USGS):
        return labels[-80:]
    if says(f"{table.said(column)} {labels}", MEAN):
        return ""
    if "date" in record.time_columns and extremes.speaks_of(dated := table.said(record.time_columns["date"])):
        return dated
    titles = _titles(record)
    if _is_accounted_for(record, wanted) or any(map(extremes.is_plain_series, titles)):
        return ""
    if extremes.is_name(record.sheet):
        return record.sheet
    # Further down, a lone “Maximum” may be a yearbook's empty row.
    stated = [*titles[:1], *(title.partition(":")[2] for title in titles if says(title, _STATED))]
    named = (title for title in titles if _speaks(title, wanted) and extremes.names(title))
    return next(chain(named, (title.strip() for title in stated if _is_bare(title))), "")


def _doubt(record: Record, column: int, wanted: Wanted) -> str:
    """A title or a sheet's name that may be about this column."""
    if _is_accounted_for(record, wanted):
        return ""
    if extremes.is_name(record.sheet):
        return record.sheet
    titles = _titles(record)
    spoken = [title for title in (*titles, record.sheet) if _speaks(title, wanted)]
    if says(f"{record.table.said(column)} {record.label_cells()}", MEAN):
        spoken = [title for title in spoken if extremes.names(title) and extremes.are_of_longer_periods(title)]
    elif any(says(title, MEAN) and extremes.is_plain_series(title) for title in titles):
        spoken = list(filter(extremes.are_of_longer_periods, spoken))
    elif any(map(extremes.is_plain_series, titles)):
        spoken = list(filter(extremes.names, spoken))
    return next(iter(spoken), "")


def _is_accounted_for(record: Record, wanted: Wanted) -> bool:
    """A title may speak of any column that has extremes in its own heading."""
    return any(_is_headed(record, index, wanted) for index in _candidates(record, wanted))


def _speaks(title: str, wanted: Wanted) -> bool:
    is_place = says(title, rf"^(?:{headings.STATION}) ?:") and not extremes.names(title)
    return (extremes.speaks_of(title, with_gusts=wanted == "wind") and not is_place) or _is_bare(title)


def _is_bare(title: str) -> bool:
    return extremes.is_name(title) and not extremes.names(title) and not says(title, "^min$")


def _titles(record: Record) -> list[str]:
    """Of a long line, such as a station's history, only the first words may be one."""
    titles: list[str] = []
    for line in filter(None, (line.strip('#!;,"\t ') for line in record.introduction().splitlines())):
        if len(words := line.split()) > _LONGEST_TITLE_WORDS:
            titles += filter(extremes.names, [" ".join(words[:_FIRST_WORDS])])
        elif preamble.is_title(line) or says(line, extremes.THRESHOLD):
            titles.append(line)
    return titles
