"""Which columns of a weather file hold the whole sun on level ground, and in what unit."""

from collections.abc import Callable

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.numerals import exact
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records import preamble
from hydrodesk.readers.records.quantity import check_quantity, is_other, labelled_column
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import sun_headings
from hydrodesk.readers.words.headings import MEAN, says
from hydrodesk.readers.words.sun_headings import A_DAY, IRRADIANCES, IRRADIATIONS, Part, part_of
from hydrodesk.subjects.minigrid.readers.hourly import value_columns

UNITS = [*IRRADIANCES, *IRRADIATIONS, *(unit + A_DAY for unit in IRRADIATIONS)]


def _parts(record: Record) -> dict[int, Part | None]:
    """A plane whose slope is 0 is level ground. A beam counts only where it is known to fall on that."""
    is_flat = sun_headings.slope_in(record.introduction()) == 0
    headings = {index: record.table.said(index) for index in value_columns(record)}

    def part(said: str) -> Part | None:
        found = part_of(said)
        if sun_headings.is_tilted(said) and found != "other":
            return "tilted" if not is_flat else "global" if found == "tilted" else found
        return "other" if found == "beam" and not sun_headings.is_level(said, [*headings.values()]) else found

    return {index: part(said) for index, said in headings.items()}


def choose_sun(record: Record, answers: Answers) -> list[int]:
    """One column, or the beam's and the diffuse sun's, which add up to it."""
    table, parts = record.table, _parts(record)
    whole, beams, diffuse, tilted = (
        [index for index in parts if parts[index] == part] for part in ("global", "beam", "diffuse", "tilted")
    )
    pair = [*beams, *diffuse] if len(beams) == len(diffuse) == 1 else []
    # Another sun is then refused by its name, which says more than a question would.
    others = [*tilted, *filter(parts.get, parts)]
    lone = [index for index in parts if len(parts) == 1 and (is_sure(record, index) or is_other(record, index, "sun"))]
    likely = _likeliest(record, whole) or pair[:1] or others[:1] or lone
    found = likely[0] if len(likely) == 1 else labelled_column(record, "sun")
    question = tr("Which column holds the sun's irradiance on level ground (GHI)?")
    column = table.choose(answers, "column", list(parts), found, question)
    if column in pair:
        return pair
    if parts[column] not in ("global", None):
        raise answers.question("column", _refusal(record, column, parts[column]))
    if parts[column] is None:
        check_quantity(record, column, "sun", answers)
        _check_title(record, column)
    return [column]


def is_sure(record: Record, column: int) -> bool:
    """Whether its heading names the sun's energy, or nothing. “Insolation” alone is as often in hours."""
    said = record.table.said(column)
    return part_of(said) is not None or sun_headings.says_no_more_than_a_unit(said)


def _likeliest(record: Record, columns: list[int]) -> list[int]:
    """Of one sensor's columns, the global sun before any other, a mean before a sample, and a power before its sum."""
    tests: tuple[Callable[[str], bool], ...] = (
        sun_headings.is_global,
        lambda said: says(said, MEAN),
        lambda said: sun_headings.unit_in(said) in IRRADIANCES,
    )
    for test in tests:
        columns = [index for index in columns if test(record.table.said(index))] or columns
    return columns


def _refusal(record: Record, column: int, part: Part | None) -> str:
    slope = sun_headings.slope_in(record.introduction())
    if part == "sunshine":
        message = tr("“{name}” counts hours of sunshine, not the sun's energy. Get the global irradiation (GHI).")
    elif part == "panels":
        message = tr("“{name}” is what panels produce, not the sun. Get the global irradiation (GHI).")
    elif part == "tilted" and slope:
        message = tr("“{name}” is the sun on a slope of {slope}°. Download the file again with a slope of 0.")
    elif part == "tilted":
        message = tr("“{name}” is the sun on a tilted plane. Choose that on level ground (GHI), or get a file with it.")
    else:
        message = tr("“{name}” is not the whole sun on level ground (GHI). Choose another column or another file.")
    return message.format(name=record.table.names[column], slope=exact(slope or 0))


def _check_title(record: Record, column: int) -> None:
    """A column such as “Value” holds what the lines above it or its rows' labels say."""
    parts = [part_of(line) for line in (record.label_cells(), *record.introduction().splitlines())]
    # A title may well name the PV project that the sun is for.
    if "global" not in parts and (part := next((each for each in parts if each not in (None, "panels")), None)):
        raise InputError(_refusal(record, column, part))


def unit_text(record: Record, column: int) -> str:
    """What states the unit: the heading, the rows' labels, or the lines above the table that are about this sun."""
    lines, name = record.introduction().splitlines(), record.table.names[column]
    above = ([line for line in lines if name in line], [line for line in lines if part_of(line) == "global"])
    texts = [record.table.said(column), record.unit_cells(), record.label_cells(), *map("\n".join, above)]
    texts.append(preamble.declared(record.introduction()))
    return next((text for text in texts if sun_headings.unit_in(text)), "")


def kw_m2(unit: str, hours: Floats) -> Floats | float:
    """The mean irradiance that one of this unit stands for, in rows of so many hours."""
    if unit in IRRADIANCES:
        return IRRADIANCES[unit]
    return IRRADIATIONS[unit.removesuffix(A_DAY)] / (24 if unit.endswith(A_DAY) else hours)
