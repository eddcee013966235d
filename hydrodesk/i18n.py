"""Translation of every text that a user sees, through gettext."""

import gettext
import io
import re
import unicodedata
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from pathlib import Path

from hydrodesk.paths import RESOURCES

ENGLISH = "en"
_language, _catalogue = ENGLISH, gettext.NullTranslations()
_is_on_paper = ContextVar("is_on_paper", default=False)


def languages() -> list[str]:
    return [ENGLISH, *sorted(path.stem for path in (RESOURCES / "translations").glob("*.po"))]


def language() -> str:
    return _language


def set_language(wanted: Sequence[str]) -> None:
    """Use the first of these, such as fr_BJ or en-US, that HydroDesk speaks, else English."""
    global _language, _catalogue
    codes = (re.split("[-_.@]", each)[0].lower() for each in wanted)
    _language = next((code for code in codes if code in languages()), ENGLISH)
    is_english = _language == ENGLISH
    _catalogue = gettext.NullTranslations() if is_english else _read(RESOURCES / "translations" / f"{_language}.po")


@cache
def _read(path: Path) -> gettext.GNUTranslations:
    """From the translator's own file, so that no compiled copy can fall behind it."""
    import polib

    return gettext.GNUTranslations(io.BytesIO(polib.pofile(path.read_text(encoding="utf-8")).to_binary()))


def usual_decimal_mark() -> str:
    # A translator writes this number with the decimal mark of the language.
    return tr("1.5")[1]


@contextmanager
def for_a_reader() -> Iterator[None]:
    """Meanwhile, in this thread, a text that speaks of the window gives way to its words `on_paper`."""
    token = _is_on_paper.set(True)
    try:
        yield
    finally:
        _is_on_paper.reset(token)


class _Reworded(str):
    on_paper: str


def tr(text: str, *, on_paper: str | None = None) -> str:
    """An empty `on_paper` is for a text that the report says in its own place, or that means nothing there."""
    if _is_on_paper.get():
        text = getattr(text, "on_paper", text) if on_paper is None else on_paper
    # gettext answers the empty text with the catalogue's header.
    return _catalogue.gettext(text) if text else ""


def tr_n(singular: str, plural: str, count: int, *, on_paper: str | None = None) -> str:
    return tr(on_paper) if on_paper is not None and _is_on_paper.get() else _catalogue.ngettext(singular, plural, count)


def N_(text: str, *, on_paper: str | None = None) -> str:
    """Mark a text for the catalogue where it is declared; `tr` translates it where it is shown."""
    if on_paper is not None:
        text = _Reworded(text)
        text.on_paper = on_paper
    return text


def titled(title: str, text: str) -> str:
    """French puts a space before the colon."""
    return tr("{title}: {text}").format(title=title, text=text)


def day_text(day: date) -> str:
    return tr("{year}-{month}-{day}").format(year=day.year, month=f"{day.month:02}", day=f"{day.day:02}")


def plain(text: str) -> str:
    """A text for comparing: without case, accents, underscores and raised digits."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("_", " ")).replace("−", "-")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


MONTHS = (
    N_("Jan"), N_("Feb"), N_("Mar"), N_("Apr"), N_("May"), N_("Jun"),
    N_("Jul"), N_("Aug"), N_("Sep"), N_("Oct"), N_("Nov"), N_("Dec"),
)  # fmt: skip
MONTH_NAMES = (
    N_("January"), N_("February"), N_("March"), N_("April"), N_("May"), N_("June"), N_("July"), N_("August"),
    N_("September"), N_("October"), N_("November"), N_("December"),
)  # fmt: skip
