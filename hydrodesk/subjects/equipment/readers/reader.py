"""Real plants with their equipment costs."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from hydrodesk.i18n import plain, tr
from hydrodesk.notices import InputError
from hydrodesk.readers.answers import Answers
from hydrodesk.readers.layouts.to_table import open_list
from hydrodesk.readers.records.record import Account
from hydrodesk.readers.tables.quantities import POWER_UNITS, is_power, power_unit, quantity_column
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.table import Table
from hydrodesk.readers.words import headings
from hydrodesk.readers.words.headings import FLOW_UNITS, says
from hydrodesk.readers.words.wind_headings import FOOT_M
from hydrodesk.subjects.equipment.readers.money import COST, ListMoney, currency_in, scale_in
from hydrodesk.subjects.river.readers.flow.reader import UNIT_NAMES

_TEXTS = {
    "region": r"regions?|continente?|kontinent|regiao|zone",
    "country": r"country|pays|pais|land",
    "turbine": r"turbinen?(?:typ)?|turbina|type|tipo|typ",
    "currency": r"currency|devise|monnaie|moneda|moeda|wahrung",
    "year": r"year|annee|an|ano|jahr|date",
    "note": r"notes?|notas?|remarks?|remarques?|comments?|commentaires?|bemerkung(?:en)?|source",
    "use": r"^(?:use|usage)$",
    "name": r"name|nom|nombre|nome|plant|site|centrale?|usina|anlage|kraftwerk|projec?t|projet|id",
}
_HEAD = r"h|hn|head|chute|hauteur|denivelee?|salto|caida|altura|queda|fallhohe"
# Words that make a heading another power, head, flow, cost or year than the one wanted.
_OTHER = {
    "power": r"unit|unitaire|unitaria|each|firm|garantie",
    "head": r"gross|brute?|brut[ao]|dam|barrage|presa|barragem|weir|seuil",
    "flow": rf"{headings.MEAN}|residual|reserve|flood|crue|etiage|module",
    "cost": r"civile?|unit|unitaire|unitario|project|projet|proyecto|line|ligne|maintenance|o ?& ?m",
    "year": r"built|commission\w*|service|construc\w+|baujahr|inbetrieb\w+",
}
_SUMMARY = r"^(?:(?:sous|sub|grand)[- ]?)?(?:totals?|totaux|sum|somme|summe|gesamt|mean|average|moyenne|media|mittel)"
_SUMMARY += r"(?: (?:general|generale|des?|of|du)\b.*)?$"


@dataclass(frozen=True)
class PlantsReading:
    """Each plant has the fields of the project's own, by the line that it came from."""

    plants: dict[int, dict[str, object]]
    account: Account


def _is_power(heading: str) -> bool:
    return is_power(heading) and not _is_cost(heading) and not says(heading, _OTHER["power"])


def _is_head(heading: str) -> bool:
    return says(heading, _HEAD) and not says(heading, _OTHER["head"])


def _is_flow(heading: str) -> bool:
    return headings.is_flow(heading) and not says(heading, _OTHER["flow"])


def _is_cost(heading: str) -> bool:
    is_specific = re.search(r"/ ?[km]?w|(?:per|par|por|pro) [km]w|spe[cz]if|estim|simul", plain(heading))
    is_money = says(heading, COST) or (currency_in(heading, {}) is not None and "/" not in heading)
    return is_money and not is_specific and not says(heading, _OTHER["cost"])


def read_plants(source: Source, answers: Answers, per_euro: Mapping[str, float]) -> PlantsReading:
    """`per_euro` has the currencies that the project has a rate for."""
    table = open_list(source.text(answers), answers)
    if len(table.number_columns) < 4:
        cause = tr("Each plant needs its power, head, flow and cost, in four columns.")
        raise InputError(cause, cure=tr("Add what is missing."))
    power = quantity_column(table, answers, "power_column", _is_power, tr("Which column holds the power?"))
    factors = {"power_kw": POWER_UNITS[power_unit(table, power, answers)]}
    head = quantity_column(table, answers, "head_column", _is_head, tr("Which column holds the net head?"), [power])
    factors["head_m"] = FOOT_M if says(table.said(head), "ft|feet") else 1.0
    flow = quantity_column(table, answers, "flow_column", _is_flow, tr("Which column holds the flow?"), [power, head])
    unit = answers.unit("unit", UNIT_NAMES, stated := headings.unit_of(table.said(flow)), table.names[flow])
    factors["flow_m3s"] = FLOW_UNITS[unit]
    cost = quantity_column(
        table, answers, "cost_column", _is_cost, tr("Which column holds the equipment's cost?"), [power, head, flow]
    )
    factors["cost"] = 1.0

    columns = dict(zip(factors, (power, head, flow, cost), strict=True))
    money = ListMoney(per_euro, table.names[cost], table.said(cost), "\n".join(table.preamble))
    texts = _text_columns(table, set(columns.values()))
    if "year" in texts and money.stated_year() and says(table.said(texts["year"]), _OTHER["year"]):
        del texts["year"]
    table.load([*columns.values(), *texts.values()])
    values = {name: table.numbers(index, answers) * factors[name] for name, index in columns.items()}
    is_known = np.isfinite(np.column_stack(list(values.values())))
    rows = {row: cells for row, cells in _named_rows(table, texts) if is_known[row].all()}
    if not rows:
        raise InputError(tr("No row has a power, a head, a flow and a cost."), cure=tr("Check the columns."))
    own = [money.of_row(cells, table.lines[row]) for row, cells in rows.items()]
    currencies = [currency or money.currency(answers) for currency, _ in own]
    values["cost"][list(rows)] *= [float(scale_in(cells.get("currency", "")) or 1) for cells in rows.values()]
    per_kw = values["cost"][list(rows)] / np.maximum(values["power_kw"][list(rows)], 1e-9)
    values["cost"] *= money.scale(answers, per_kw, currencies)
    plants: dict[int, dict[str, object]] = {}
    for (row, cells), currency, (_, year) in zip(rows.items(), currencies, own, strict=True):
        figures = {name: float(f"{each[row]:.12g}") for name, each in values.items()}
        plants[int(table.lines[row])] = {**cells, **figures, "currency": currency, "year": year or money.year(answers)}
    if "encoding" in answers.parts and answers.given.encoding is None:
        answers.assume("alphabet")
    skipped = sorted(set(table.lines.tolist()) - set(plants))
    account = Account(source.name, table.names[cost], unit, stated, tuple(answers.assumed))
    account = replace(account, skipped_rows=len(skipped), first_skipped_line=min(skipped, default=None))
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


def _named_rows(table: Table, texts: dict[str, int]) -> Iterator[tuple[int, dict[str, str]]]:
    """The texts of each row that is no total."""
    for row in range(len(table.lines)):
        # Our own export puts an apostrophe before a text that a spreadsheet would run.
        cells = {name: re.sub(r"^'(?=\s*[-=+@])", "", table.column(index).cell(row)) for name, index in texts.items()}
        if not any(says(text, _SUMMARY) for text in (cells.get("name", ""), table.column(0).cell(row))):
            yield row, cells
