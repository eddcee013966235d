"""Translation of every text that a user sees, through gettext."""

import gettext
import io
import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from functools import cache
from pathlib import Path

from hydrodesk.paths import RESOURCES

ENGLISH = "en"
_language, _catalogue = ENGLISH, gettext.NullTranslations()
_wording: ContextVar[Callable[[str, str], str]] = ContextVar("wording", default=lambda english, translated: translated)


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
def worded_by(wording: Callable[[str, str], str]) -> Iterator[None]:
    """Meanwhile, in this thread, every text is what `wording` makes of its English and its translation."""
    token = _wording.set(wording)
    try:
        yield
    finally:
        _wording.reset(token)


def tr(text: str) -> str:
    # gettext answers the empty text with the catalogue's header.
    return _wording.get()(text, _catalogue.gettext(text)) if text else ""


def tr_n(singular: str, plural: str, count: int) -> str:
    return _wording.get()(singular, _catalogue.ngettext(singular, plural, count))


def N_(text: str) -> str:
    """Mark a text for the catalogue where it is declared; `tr` translates it where it is shown."""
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
