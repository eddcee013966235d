"""Translation of every text that a user sees, through gettext."""

import gettext
import unicodedata
from collections.abc import Sequence

from hydrodesk.paths import RESOURCES

_catalogue: gettext.NullTranslations = gettext.NullTranslations()


def set_language(languages: Sequence[str]) -> None:
    """Use the first of these languages that has a catalogue, else English."""
    global _catalogue
    _catalogue = gettext.translation("hydrodesk", RESOURCES / "translations", languages, fallback=True)


def tr(text: str) -> str:
    # gettext answers the empty text with the catalogue's header.
    return _catalogue.gettext(text) if text else ""


def tr_n(singular: str, plural: str, count: int) -> str:
    return _catalogue.ngettext(singular, plural, count)


def N_(text: str) -> str:
    """Mark a text for the catalogue where it is declared; `tr` translates it where it is shown."""
    return text


def titled(title: str, text: str) -> str:
    """French puts a space before the colon."""
    return tr("{title}: {text}").format(title=title, text=text)


def plain(text: str) -> str:
    """A text for comparing: without case, accents, underscores and raised digits."""
    letters = unicodedata.normalize("NFKD", text.lower().replace("_", " ")).replace("−", "-")
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


MONTHS = (
    N_("Jan"), N_("Feb"), N_("Mar"), N_("Apr"), N_("May"), N_("Jun"),
    N_("Jul"), N_("Aug"), N_("Sep"), N_("Oct"), N_("Nov"), N_("Dec"),
)  # fmt: skip
