"""Twelve monthly means typed on one line, with or without the months' names and a unit."""

import re
from itertools import groupby
from typing import NamedTuple

from hydrodesk.readers.layouts.hints import Lines
from hydrodesk.readers.tables.values import is_number
from hydrodesk.readers.words import extremes, quantities
from hydrodesk.readers.words.months import month_run, months_named
from hydrodesk.units import split_unit

_LONGEST = 2000
_MOST_TITLES = 8
# A comma between two figures may be a decimal mark, and is judged later.
_BETWEEN = re.compile(r'[\s;|="\[\]{}]+|,(?!\d)|(?<!\d),|(?<=[a-zA-Z]\d),|(:)')
_SPACED_THOUSANDS = r"(?<=\d){}(?=\d{{3}}(?!\d))"


class Twelve(NamedTuple):
    """The `cells` run from January to December. `words` are the rest of their `line`."""

    cells: list[str]
    words: str
    titles: list[str]
    line: int


def twelve_in(text: str) -> Twelve | None:
    """None for any other text, such as a table with a second row of numbers, or a row with an empty cell."""
    if len(text) > _LONGEST or re.search(r"\d *([;\t]) *\1[;\t ]*\d", text):
        return None
    rows, titles, months = [], [], list(range(1, 13))
    for number, line in enumerate(text.splitlines(), 1):
        tokens = _tokens(line)
        if sum(map(is_number, tokens)) > 3 or (tokens and all(map(is_number, tokens))):
            rows.append((number, tokens))
        elif sum(bool(months_named(token)) for token in tokens) > 5:
            months = month_run(tokens) or []
        elif tokens:
            titles.append(line)
    if len(rows) != 1 or not months or len(titles) > _MOST_TITLES:
        return None
    number, tokens = rows[0]
    if not (places := _after_names(tokens) or _in_a_row(tokens, months)):
        return None
    first, last = min(places.values()), max(places.values())
    start = first - (tokens[first - 1 : first] == [":"])
    start -= start > 0 and months_named(tokens[start - 1]) != () and not is_number(tokens[first + 1])
    inner = (token for token in tokens[first:last] if not is_number(token) and not months_named(token))
    words = dict.fromkeys(token for token in (*tokens[:start], *inner, *tokens[last + 1 :]) if token != ":")
    return Twelve([tokens[places[month]] for month in range(1, 13)], " ".join(words), titles, number)


def _tokens(line: str) -> list[str]:
    spaces = "[ \u00a0\u202f]" if max(line.count(";"), line.strip().count("\t")) >= 11 else "[\u00a0\u202f]"
    tokens: list[str] = []
    for token in filter(None, _BETWEEN.split(re.sub(_SPACED_THOUSANDS.format(spaces), "", line))):
        for part in token.split(",") if token.count(",") > 1 or not is_number(split_unit(token)[0]) else [token]:
            number, unit = split_unit(part)
            tokens += [number, unit] if unit and is_number(number) else [part]
    return tokens


def _after_names(tokens: list[str]) -> dict[int, int] | None:
    """The place of each month's number, where twelve in turn follow the months' names."""
    places = [index for index, token in enumerate(tokens) if index and is_number(token)]
    names = [tokens[index - 1 - (tokens[index - 1] == ":")] for index in places]
    for first in range(len(places) - 11):
        if not any(map(is_number, names[first : first + 12])) and (months := month_run(names[first : first + 12])):
            return dict(zip(months, places[first:], strict=False))
    return None


def _in_a_row(tokens: list[str], months: list[int]) -> dict[int, int] | None:
    """The same for exactly twelve numbers with nothing between them, or each with the same unit."""
    unit = max(tokens, key=lambda token: not is_number(token) and tokens.count(token))
    places = [
        index for index, token in enumerate(tokens) if token != unit or tokens.count(unit) != 12 or is_number(unit)
    ]
    runs = [list(run) for are_numbers, run in groupby(places, lambda index: is_number(tokens[index])) if are_numbers]
    run = max(runs, key=len)
    is_whole = len(run) == 12 and not _is_year(tokens[run[0]], tokens[run[1]])
    return dict(zip(months, run, strict=True)) if is_whole else None


def _is_year(first: str, second: str) -> bool:
    """A year and eleven months are no twelve means."""
    return bool(re.fullmatch(r"(?:19|20)\d\d", first)) and not re.match(r"\d{3}", second)


def as_table(twelve: Twelve) -> Lines:
    """Words that name no quantity, such as the site's name, are a title."""
    words = twelve.words
    is_heading = any(quantities.named(words, each) for each in ("flow", "wind", "sun")) or extremes.is_name(words)
    yield from ((0, f"# {title}") for title in (*twelve.titles, *([] if is_heading else [words])))
    yield 0, f"Month\t{words if is_heading else 'Value'}"
    yield from ((twelve.line, f"{month}\t{cell}") for month, cell in enumerate(twelve.cells, 1))
