"""The money that a list of plants is in: currency, year, and thousands or millions."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import N_, plain, tr
from hydrodesk.models.arrays import Floats
from hydrodesk.models.correlations import PLANT_MONEY, USUAL_EUR_PER_KW
from hydrodesk.notices import InputError
from hydrodesk.numerals import rounded
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.words.headings import says, says_only

COST = r"c|costs?|price|couts?|prix|coste?o?|precio|custo|preco|kosten|preis|investment|investissement"
_EQUIPMENT = r"e ?[&./-]? ?m\.?|equip\w*|electro\w*|elektro\w*|mec?h?an\w*"
COST_UNITS = {"1": N_("Whole units"), "1000": N_("Thousands"), "1000000": N_("Millions"), "1000000000": N_("Billions")}
_SIGNS = {"€": "EUR", "euro": "EUR", "us$": "USD", "£": "GBP", "fcfa": "XOF", "cfa": "XOF"}
# Codes that are also words or abbreviations.
_ALSO_WORDS = "ALL|AMD|ANG|ARS|BAM|BOB|COP|CUP|DOP|GEL|ILS|IRR|KWD|MAD|MOP|PEN|RON|RUB|SEK|SOS|TOP|TRY"
_MONEY = r"(?:euros?|usd?|gbp|chf|f?cfa|xof|xaf|eur)"
_SCALES = {
    "1000": rf"k|[kt]{_MONEY}|t(?=€)|thousands?|milliers|mil|miles|milhares|tsd|x?1[ .,]?000|(?<![\d.,])000s?|10\^?3",
    "1000000": rf"m|m{_MONEY}|mio|mn|mill?i?o(?:n|ns|nes|nen)|milhoes|10\^?6",
    "1000000000": r"mds?|mrd|bn|billions?|milliards?|10\^?9",
}


@dataclass(frozen=True)
class ListMoney:
    """`per_euro` has the currencies with a rate. `said` is what the cost's heading and the titles say."""

    per_euro: Mapping[str, float]
    name: str
    said: str
    titles: str

    def currency(self, answers: Answers) -> str:
        stated = currency_in(self.said, self.per_euro) or currency_in(self.titles, self.per_euro)
        # A bare $, a code without a rate or any word that we do not know may be a currency, but not one to guess.
        known_words = (_EQUIPMENT, COST, *_SCALES.values(), "des?|of|in|en|real")
        is_plain = "$" not in self.said and says_only(self.said, *known_words)
        if stated is None and answers.given.currency is None:
            answers.assume("currency")
        question = tr("Which currency is “{name}” in? If it is not listed, add its exchange rate first.")
        found = stated or (PLANT_MONEY[0] if is_plain else None)
        return answers.settle(
            "currency", {code: code for code in self.per_euro}, found, question.format(name=self.name)
        )

    def stated_year(self) -> int | None:
        years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", self.said)
        return int(years[0]) if years else None

    def year(self, answers: Answers) -> int:
        if self.stated_year() is None and answers.given.price_year is None:
            answers.assume("price_year")
        return int(answers.number("price_year", (1950, 2100), self.stated_year() or PLANT_MONEY[1], ""))

    def scale(self, answers: Answers, per_kw: Floats, currencies: list[str]) -> float:
        """As stated, provided that it gives costs such as equipment has. Headings have too many ways to say it."""
        titles = "\n".join(line for line in self.titles.splitlines() if currency_in(line, self.per_euro))
        found: str | None = scale_in(self.said) or scale_in(titles) or "1"
        euros = float(np.median(per_kw / [self.per_euro[code] for code in currencies])) * float(found or 1)
        if not USUAL_EUR_PER_KW[0] <= euros <= USUAL_EUR_PER_KW[1]:
            found = None
        question = tr(
            "As read, the equipment costs about {cost} EUR per kW, which is unlikely. "
            "Check the columns and the currency. Is “{name}” in units, thousands or millions?"
        )
        question = question.format(cost=rounded(euros, 2), name=self.name)
        return float(
            answers.settle("cost_unit", {unit: tr(text) for unit, text in COST_UNITS.items()}, found, question)
        )

    def of_row(self, cells: Mapping[str, str], line: int) -> tuple[str | None, int | None]:
        """The currency and the year that a row has of its own."""
        currency = currency_in(cells.get("currency", ""), self.per_euro)
        if cells.get("currency") and currency is None:
            cause = tr("Line {line}: there is no exchange rate for “{currency}”.")
            cure = tr("Write its three-letter code, and add its rate.")
            raise InputError(cause.format(line=line, currency=cells["currency"]), cure=cure)
        years = re.findall(r"(?<!\d)\d{4}(?!\d)", cells.get("year", ""))
        if cells.get("year") and len(years) != 1:
            cause = tr("Line {line}: “{year}” is not a year.")
            raise InputError(cause.format(line=line, year=cells["year"]), cure=tr("Write it with four digits."))
        return currency, int(years[0]) if years else None


def _names_currency(text: str, code: str) -> bool:
    if code not in _ALSO_WORDS.split("|"):
        return bool(re.search(rf"(?<![a-z])[kmt]?{code.lower()}(?![a-z])", plain(text)))
    # It must stand alone, in brackets, or in capitals among small letters.
    is_set_off = re.search(rf"(?:^|[(\[])\s*{code}(?: \d{{4}})?\s*(?:$|[)\]])", text, re.IGNORECASE)
    return bool(is_set_off) or any(
        re.search(rf"\bk?{code}\b", line) and not line.isupper() for line in text.splitlines()
    )


def currency_in(text: str, known: Mapping[str, float]) -> str | None:
    words = plain(text)
    candidates = (code for code in (*known, *_SIGNS.values()) if code.lower() in words)
    codes = {code for code in candidates if _names_currency(text, code)}
    codes = codes or {code for sign, code in _SIGNS.items() if re.search(rf"{re.escape(sign)}(?!p)", words)}
    return codes.pop() if len(codes) == 1 else None


def scale_in(text: str) -> str | None:
    """The M of “E&M” is no million."""
    text = re.sub(rf"(?<![a-z])(?:{_EQUIPMENT})(?![a-z])", " ", plain(text))
    return next((unit for unit, words in _SCALES.items() if says(text, words)), None)
