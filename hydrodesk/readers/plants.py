"""Real plants with their equipment costs."""

import re
from dataclasses import dataclass

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.models.correlations import PLANT_MONEY
from hydrodesk.notices import InputError
from hydrodesk.readers import headings
from hydrodesk.readers.flow import UNIT_NAMES
from hydrodesk.readers.headings import FLOW_UNITS, says
from hydrodesk.readers.opening import open_list
from hydrodesk.readers.options import Answers
from hydrodesk.readers.quantities import POWER_UNITS, is_power, power_unit, quantity_column
from hydrodesk.readers.record import Account
from hydrodesk.readers.source import Source
from hydrodesk.readers.table import Table
from hydrodesk.readers.wind_headings import FOOT_M

_TEXTS = {
    "region": r"regions?|continente?|kontinent|regiao|zone",
    "country": r"country|pays|pais|land",
    "turbine": r"turbinen?(?:typ)?|turbina|type|tipo|typ",
    "currency": r"currency|devise|monnaie|moneda|moeda|wahrung",
    "year": r"year|annee|an|ano|jahr|date",
    "note": r"notes?|notas?|remarks?|remarques?|comments?|commentaires?|bemerkung(?:en)?|source",
    "name": r"name|nom|nombre|nome|plant|site|centrale?|usina|anlage|kraftwerk|projec?t|projet|id",
}
_HEAD = r"h|hn|head|chute|hauteur|salto|caida|altura|queda|fallhohe"
_COST = r"c|costs?|price|couts?|prix|coste?o?|precio|custo|preco|kosten|preis|investment|investissement"
_SIGNS = {"€": "EUR", "euro": "EUR", "us$": "USD", "£": "GBP", "fcfa": "XOF", "cfa": "XOF"}
_THOUSANDS = {
    1e3: r"k|k(?:eur|usd|gbp|chf|f?cfa)|thousands?|milliers|miles|tsd|1 ?000|x1000",
    1e6: r"m|m(?:eur|usd|gbp|chf|f?cfa)|mio|millions?|millones|milhoes",
}
_SUMMARY = r"^(?:totals?|totaux|sum|somme|summe|gesamt|mean|average|moyenne|media|mittel)"


@dataclass(frozen=True)
class PlantsReading:
    """Each plant has the fields of the project's own, by the line that it came from."""

    plants: dict[int, dict[str, object]]
    account: Account


def _is_cost(heading: str) -> bool:
    is_specific = re.search(r"/ ?[km]?w|(?:per|par|por|pro) [km]w|spe[cz]if|estim|simul", plain(heading))
    return (says(heading, _COST) or (_currency_in(heading, ()) is not None and "/" not in heading)) and not is_specific


def _currency_in(text: str, known: tuple[str, ...]) -> str | None:
    words = plain(text)
    codes = {
        code for code in (*known, *_SIGNS.values()) if re.search(rf"(?<![a-z])[km]?{code.lower()}(?![a-z])", words)
    }
    codes = codes or {code for sign, code in _SIGNS.items() if sign in words}
    return codes.pop() if len(codes) == 1 else None


def read_plants(source: Source, answers: Answers, currencies: tuple[str, ...]) -> PlantsReading:
    """`currencies` are those that the project has a rate for."""
    table = open_list(source.text(answers), answers)
    if len(table.number_columns) < 4:
        raise InputError(tr("Each plant needs its power, head, flow and cost, in four columns. Add what is missing."))
    power = quantity_column(
        table,
        answers,
        "power_column",
        lambda said: is_power(said) and not _is_cost(said),
        tr("Which column holds the power?"),
    )
    factors = {"power_kw": POWER_UNITS[power_unit(table, power, answers)]}
    head = quantity_column(
        table,
        answers,
        "head_column",
        lambda said: says(said, _HEAD) and not says(said, "gross|brute?|brut[ao]"),
        tr("Which column holds the net head?"),
        [power],
    )
    factors["head_m"] = FOOT_M if says(table.said(head), "ft|feet") else 1.0
    flow = quantity_column(
        table, answers, "flow_column", headings.is_flow, tr("Which column holds the flow?"), [power, head]
    )
    question = tr("The file does not say what unit “{name}” is in. Which is it?").format(name=table.names[flow])
    unit = answers.settle("unit", UNIT_NAMES, stated := headings.unit_of(table.said(flow)), question)
    factors["flow_m3s"] = FLOW_UNITS[unit]
    cost = quantity_column(
        table, answers, "cost_column", _is_cost, tr("Which column holds the equipment's cost?"), [power, head, flow]
    )
    factors["cost"] = next((factor for factor, words in _THOUSANDS.items() if says(table.said(cost), words)), 1.0)

    columns = dict(zip(factors, (power, head, flow, cost), strict=True))
    texts = _text_columns(table, set(columns.values()))
    table.load([*columns.values(), *texts.values()])
    values = {name: table.numbers(index, answers) * factors[name] for name, index in columns.items()}
    money = _money(table, texts, cost, answers, currencies)

    plants: dict[int, dict[str, object]] = {}
    for row, line in enumerate(table.lines.tolist()):
        # Our own export puts an apostrophe before a text that a spreadsheet would run.
        cells = {name: re.sub(r"^'(?=\s*[-=+@])", "", table.column(index).cell(row)) for name, index in texts.items()}
        is_summary = says(cells.get("name") or table.column(0).cell(row), _SUMMARY + "$") or says(
            table.column(0).cell(row), _SUMMARY + "$"
        )
        if all(np.isfinite(each[row]) for each in values.values()) and not is_summary:
            figures = {name: float(f"{each[row]:.12g}") for name, each in values.items()}
            plants[line] = {**cells, **figures, **_row_money(cells, money, currencies, line)}
    if not plants:
        raise InputError(tr("No row has a power, a head, a flow and a cost. Check the columns."))
    if "encoding" in answers.parts and answers.given.encoding is None:
        answers.assume("alphabet")
    skipped = sorted(set(table.lines.tolist()) - set(plants))
    account = Account(
        source.name,
        table.names[cost],
        unit,
        stated,
        tuple(answers.assumed),
        skipped_rows=len(skipped),
        first_skipped_line=min(skipped, default=None),
    )
    return PlantsReading(plants, account)


def _text_columns(table: Table, taken: set[int]) -> dict[str, int]:
    found: dict[str, int] = {}
    for index in (index for index in range(len(table.names)) if index not in taken):
        name = next((name for name, words in _TEXTS.items() if says(table.said(index), words)), None)
        # “Name” is a better name than an ID before it.
        is_free = name not in found or says(table.said(found[name]), "^id$")
        if name and is_free and (name != "turbine" or index not in table.number_columns):
            found[name] = index
    words = [index for index in range(len(table.names)) if index not in (*table.number_columns, *found.values())]
    return {"name": words[0]} | found if words else found


def _money(
    table: Table, texts: dict[str, int], cost: int, answers: Answers, currencies: tuple[str, ...]
) -> tuple[str, int]:
    """The currency and the year of the rows that have none of their own."""
    said, (currency, year) = table.said(cost), PLANT_MONEY
    if "currency" not in texts or "" in table.column(texts["currency"]).texts:
        stated = _currency_in(said, currencies)
        # A bare $ or a code without a rate is a currency, but not one to guess.
        is_open = stated is None and bool(
            re.search(r"\$|[(\[_ ][A-Z]{3}\b|\(.*[a-z]{2}.*\)", said) or re.search(r"_[a-z]{3}$", said)
        )
        if stated is None and answers.given.currency is None:
            answers.assume("currency")
        question = tr("Which currency is “{name}” in? If it is not listed, add its exchange rate first.").format(
            name=table.names[cost]
        )
        currency = answers.settle(
            "currency", {code: code for code in currencies}, None if is_open else stated or currency, question
        )
    if "year" not in texts or "" in table.column(texts["year"]).texts:
        years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", said)
        if not years and answers.given.year is None:
            answers.assume("price_year")
        year = int(answers.number("year", (1950, 2100), int(years[0]) if years else year, ""))
    return currency, year


def _row_money(
    cells: dict[str, str], money: tuple[str, int], currencies: tuple[str, ...], line: int
) -> dict[str, object]:
    currency = _currency_in(cells["currency"], currencies) if cells.get("currency") else money[0]
    if currency is None:
        message = tr(
            "Line {line}: there is no exchange rate for “{currency}”. Write its three-letter code, and add its rate."
        )
        raise InputError(message.format(line=line, currency=cells["currency"]))
    years = re.findall(r"(?<!\d)\d{4}(?!\d)", cells.get("year", ""))
    if cells.get("year") and len(years) != 1:
        raise InputError(
            tr("Line {line}: “{year}” is not a year. Write it with four digits.").format(line=line, year=cells["year"])
        )
    return {"currency": currency, "year": int(years[0]) if years else money[1]}
