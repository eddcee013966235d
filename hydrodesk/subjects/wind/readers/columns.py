"""Which columns of a record hold the mean wind speed, at what height, and what goes with it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.extremes import check_means, only_extremes
from hydrodesk.readers.records.preamble import without_quantities
from hydrodesk.readers.records.quantity import check_quantity, is_other, labelled_column
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import headings, wind_headings
from hydrodesk.subjects.wind.records import HEIGHT_RANGE_M


@dataclass(frozen=True)
class Speed:
    """One column of speeds, or with `north`, the two components."""

    column: int
    height_m: float | None
    north: int | None = None

    @property
    def columns(self) -> list[int]:
        return [self.column] if self.north is None else [self.column, self.north]


def mean_speeds(record: Record) -> list[Speed]:
    said = {index: record.table.said(index) for index in record.reading_columns}
    pairs = []
    for east in (index for index in said if wind_headings.component(said[index]) == "u"):
        name = re.sub(r"(?<![a-z])u(?![a-z])", "v", plain(record.table.names[east]))
        name = name.replace("eastward", "northward").replace("zonal", "meridional")
        if north := [index for index in said if index != east and plain(record.table.names[index]) == name]:
            pairs.append(Speed(east, wind_headings.height_of(said[east]), north[0]))
    paired = {index for pair in pairs for index in pair.columns}
    means = (index for index in said if index not in paired and wind_headings.is_mean_speed(said[index]))
    speeds = [Speed(each, wind_headings.height_of(said[each])) for each in means if not is_other(record, each, "wind")]
    return speeds + [pair for pair in pairs if pair.height_m not in {speed.height_m for speed in speeds}]


def choose_speed(record: Record, answers: Answers) -> tuple[Speed, float]:
    """The column, and the height that it was measured at."""
    table, speeds = record.table, mean_speeds(record)
    if not record.reading_columns:
        raise InputError(tr("The file has no column of readings."), cure=tr("Add a column of wind speeds."))
    heights = answers.heights_of_columns = tuple(sorted({speed.height_m for speed in speeds if speed.height_m}))
    likely = speeds or _unnamed(record)
    if len(heights) > 1 and answers.given.column is None:
        question = tr("The file has the wind at several heights. Which one is to be read?")
        height = answers.number("height", HEIGHT_RANGE_M, None, question, heights)
        if not (likely := [speed for speed in speeds if speed.height_m and abs(speed.height_m - height) < 0.26]):
            message = tr("The file has no wind at {height} m. Choose one of its heights.")
            raise answers.question("height", message.format(height=exact(height)))

    norths = {speed.north for speed in speeds}
    others = (index for index in record.reading_columns if index not in norths)
    among = list(dict.fromkeys([*(speed.column for speed in speeds), *others]))
    _refuse_lone_gust(record, speeds)
    question = tr("Which column holds the mean wind speed?")
    found = likely[0].column if len(likely) == 1 else only_extremes(record, "wind")
    column = table.choose(answers, "column", among, found, question)
    said, labels = table.said(column), record.label_cells()
    is_labelled = len(record.reading_columns) == 1 and is_gust_or_deviation(labels)
    if is_labelled or is_gust_or_deviation(said) or wind_headings.is_direction(said):
        message = tr(
            "“{name}” is a gust, an extreme, a deviation or a direction, not a mean speed. Choose another column."
        ).format(name=table.names[column])
        raise answers.question("series" if answers.value("series") else "column", message)
    check_quantity(record, column, "wind", answers)
    check_means(record, column, "wind", answers)
    speed = next((each for each in speeds if each.column == column), Speed(column, wind_headings.height_of(said)))
    if speed.north is None and wind_headings.component(said) and not _is_symbol(record, column):
        message = tr("“{name}” is one component of the wind. The file needs both u and v, or the speed.")
        raise answers.question("column", message.format(name=table.names[column]))
    return speed, _height(record, speed, heights, answers)


def is_gust_or_deviation(said: str) -> bool:
    return wind_headings.is_gust(said) or wind_headings.is_deviation(said)


def _is_symbol(record: Record, column: int) -> bool:
    """A capital U is also the usual symbol for the speed itself, which has no sign."""
    is_signed = any(cell.startswith("-") and cell[1:2] != "9" for cell in record.table.sample(column))
    return not is_signed and re.match(r"U\d* ?(?:[(\[]|$)", record.table.said(column)) is not None


def _unnamed(record: Record) -> list[Speed]:
    """A lone reading, unless its name leaves a doubt."""
    table = record.table
    means = [index for index in record.reading_columns if not wind_headings.is_deviation(table.said(index))]
    # Another quantity is then refused by its name, which says more than a question would.
    is_plain = len(means) == 1 and (
        headings.says_only(table.said(means[0]), headings.NEUTRAL) or is_other(record, means[0], "wind")
    )
    found = means[0] if is_plain else labelled_column(record, "wind")
    return [] if found is None else [Speed(found, None)]


def _refuse_lone_gust(record: Record, speeds: list[Speed]) -> None:
    table, columns = record.table, record.reading_columns
    if len(columns) == 1 and not speeds and wind_headings.is_gust(table.said(columns[0])):
        cause = tr("“{name}” is a gust or an extreme, which overstates the energy many times.")
        raise InputError(cause.format(name=table.names[columns[0]]), cure=tr("Import mean speeds."))


def stated_height(record: Record, speed: Speed) -> float | None:
    is_alone = len(mean_speeds(record)) <= 1
    elsewhere = wind_headings.height_of(record.label_cells()) or wind_headings.height_in(record.introduction())
    return speed.height_m or (elsewhere if is_alone else None)


def _height(record: Record, speed: Speed, heights: tuple[float, ...], answers: Answers) -> float:
    stated, standard = stated_height(record, speed), record.hints.height_m
    if stated is None and standard and answers.given.height is None:
        answers.assume("height")
    question = tr(
        "The file does not say how high above the ground “{name}” was measured. What is the height in metres?"
    ).format(name=record.table.names[speed.column])
    height = answers.number("height", HEIGHT_RANGE_M, stated or standard, question, heights)
    # 20 for 66 ft picks the column, and is no correction of its height.
    return stated if stated and abs(stated - height) < 0.26 else height


def stated_unit(record: Record, speed: Speed) -> str | None:
    said = record.table.said(speed.column)
    if unit := wind_headings.speed_unit(said):
        return unit
    # A unit that is named but not known, such as cm/s, is no reason to look elsewhere.
    if re.search(r"/|\bbft\b|beaufort", plain(said)):
        return None
    labelled = wind_headings.speed_unit(record.label_cells())
    return labelled or wind_headings.speed_unit(record.unit_cells() or without_quantities(record.introduction()))


def companion(record: Record, is_wanted: Callable[[str], bool], height_m: float) -> int | None:
    """The column of this kind that is nearest in height."""
    said = {index: record.table.said(index) for index in record.reading_columns}
    found = [index for index in said if is_wanted(said[index])]
    return min(found, key=lambda index: abs((wind_headings.height_of(said[index]) or 2) - height_m), default=None)
