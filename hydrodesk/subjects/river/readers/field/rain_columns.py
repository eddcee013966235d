"""Which column or series holds the rain, and in what unit."""

import re

from hydrodesk.i18n import plain, tr
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.records.quantity import unit_texts
from hydrodesk.readers.records.readings import choose, saying
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words.headings import EXTREME, says, spaced
from hydrodesk.readers.words.quantities import RAIN

# What fell since the row before, in mm. The small ones are also the tips of a bucket.
DEPTHS = {"mm": 1.0, "in": 25.4, "0.1mm": 0.1, "cm": 10.0, "m": 1000.0, "0.2mm": 0.2, "0.5mm": 0.5, "0.01in": 0.254}
# Mean rates, in mm a day.
RATES = {"mm/day": 1.0, "in/day": 25.4, "m/day": 1000.0, "mm/h": 24.0, "mm/s": 86_400.0}

_RAIN = rf"pp?t?|pr|rr\d?|prec|pcp|tp|{RAIN}"
_NOT_A_DEPTH = (
    r"(?<=[(\[])(?:h|hrs?|min|%|days|jours|dias|tage)(?=[)\]])|number of|nombre de|numero de|nb"
    r"|(?<!\d )(?<!\d-)(?:hours|heures|horas|stunden|days|jours|dias)"
    r"|duration|duree|duracion|duracao|\w*dauer|probab\w+|chance|cover|anomal\w+|\w*tage|quality|flag"
)
_INTENSITY = r"rate|intensi\w+"
_MILLIMETRES = r"(?<![a-z])mm(?![a-z])"
_PER = r" ?(?:/ ?|per |par |por |pro )(?:{0})\b|[. ](?:{0})(?:\^|\*\*)?-1"
_PER_DAY, _PER_HOUR, _PER_SECOND = (_PER.format(each) for each in ("d|day|j|jour|dia|tag", "hr?|hour|heure|hora", "s"))


def names_rain(text: str) -> bool:
    """Beside the depth may stand the hours or days that it fell in."""
    return says(spaced(text), _RAIN) and not says(spaced(text), _NOT_A_DEPTH)


def rain_series(names: list[str]) -> str | None:
    found = list(filter(names_rain, names))
    return found[0] if len(found) == 1 else None


def rain_column(record: Record, answers: Answers) -> int:
    said = {index: spaced(record.table.said(index)) for index in record.reading_columns}
    named = [index for index, text in said.items() if names_rain(text)]
    named = [index for index in named if not says(said[index], f"{_INTENSITY}|{EXTREME}")] or named
    names = {record.table.names[index].lower(): index for index in named}
    named = [index for name, index in names.items() if not any(_is_part_of(name, other) for other in names)]
    column = choose(record, answers, "rain_column", "rain", named, tr("Which column holds the rain?"))
    if (
        says(said[column], f"{_RAIN}|rainy|wet|pluvieux")
        and not names_rain(said[column])
        and not stated_depth(said[column])
    ):
        message = tr("“{name}” tells how long or how often it rained, not how much. Choose another column or file.")
        raise answers.question("rain_column", message.format(name=record.table.names[column]))
    return column


def _is_part_of(name: str, other: str) -> bool:
    """Open-Meteo's precipitation includes its rain. NASA POWER gives a month both as a mean and as a sum."""
    return name != other and other in (name.removesuffix("_sum"), re.sub("^rain", "precipitation", name))


def covered_days_column(record: Record) -> int | None:
    """Where a gauge was not read every day, a column may say how many days each reading covers."""
    found = saying(record, r"period over which|days of accumulation|accumulation period")
    return found[0] if found else None


def stated_depth(said: str) -> str | None:
    text = plain(said)
    if re.search(r"(?<![\d.,])0[.,]1 ?mm|1/10(?!\d)|tenths|dixiemes|decimas", text):
        return "0.1mm"
    if re.search(r"hundredths of (?:an )?inch|0[.,]01 ?in", text):
        return "0.01in"
    if re.search(rf"{_MILLIMETRES}|(?:kg|l) ?(?:/ ?m\^?2|m(?:\^|\*\*)?-2)", text) or says(said, r"mill?imet\w+"):
        return "mm"
    if re.search(r"inch|[(\[]in(?:[)\]]|/)| in$|pouces|pulgadas", text):
        return "in"
    return metric[1] if (metric := re.search(r"[(\[](c?m)(?:[)\]]|/)", text)) else None


def rain_unit(record: Record, column: int, answers: Answers, step: str, largest: float) -> tuple[str, str | None]:
    """The unit to use and the file's own. `step` is “finer” than a day, “day” or “longer”."""
    name = record.table.names[column]
    texts = [*unit_texts(record, column, "rain"), *["mm/day"] * says(name, r"prectot\w*$")]
    stated = next((_with_period(unit, text, step) for text in texts if (unit := stated_depth(text))), None)
    choices = {each: each for each in (*DEPTHS, *RATES)}
    # No river runs on so little, but climate models give each month's mean rain a day under the same heading.
    if step == "longer" and stated in DEPTHS and largest * DEPTHS[stated] < 31:
        question = tr("“{name}” is very small for totals. Is it the total of each row, or its mean rain a day?")
        return answers.settle("rain_unit", choices, None, question.format(name=name)), None
    return answers.unit("rain_unit", choices, stated, name), stated


def _with_period(depth: str, said: str, step: str) -> str | None:
    text = plain(said)
    if re.search(_PER_SECOND, text):
        return "mm/s" if depth == "mm" else None
    if re.search(_PER_HOUR, text):
        # A day's or a logger's intensity is as often its peak.
        return "mm/h" if depth == "mm" and step != "day" and not says(text, f"{_INTENSITY}|{EXTREME}") else None
    if re.search(_PER_DAY, text) and step != "day" and not says(text, "corrected sum"):
        return f"{depth}/day" if f"{depth}/day" in RATES else None
    return depth
