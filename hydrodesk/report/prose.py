"""Numbers as a sentence says them."""

from collections.abc import Sequence

from hydrodesk.i18n import tr, tr_n
from hydrodesk.numerals import rounded, significant
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, per_kwh


def unbroken(text: str) -> str:
    return text.replace(" ", "\N{NO-BREAK SPACE}")


def said(figure: Figure) -> str:
    return unbroken(" ".join(figure.shown()).strip())


def amount(project: Project, value: float | None, digits: int = 2) -> str:
    value, currency = significant(value or 0, digits), project.money.currency
    if abs(value) >= 1e9:
        value /= 1e9
        text = tr_n("{amount} billion {currency}", "{amount} billion {currency}", int(abs(value)))
    elif abs(value) >= 1e6:
        value /= 1e6
        text = tr_n("{amount} million {currency}", "{amount} million {currency}", int(abs(value)))
    else:
        text = "{amount} {currency}"
    # A line may break after a hyphen, which would turn a loss into a gain.
    number = rounded(value, digits).replace("-", "\N{MINUS SIGN}")
    return text.replace(" ", "\N{NO-BREAK SPACE}", 1).format(amount=number, currency=currency)


def price(project: Project, value: float, digits: int = 3) -> str:
    return unbroken(f"{rounded(value, digits)} {per_kwh(project.money.currency)}")


def years(count: int) -> str:
    return unbroken(tr_n("{count} year", "{count} years", count).format(count=count))


def listed(names: Sequence[str]) -> str:
    *first, last = names
    return tr("{first} and {last}").format(first=", ".join(first), last=last) if first else last


def joined(*sentences: str) -> str:
    return " ".join(filter(None, sentences))
