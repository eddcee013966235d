"""The rows of a form that choose a currency, or edit the exchange rates."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QGridLayout

from hydrodesk.i18n import tr
from hydrodesk.numerals import rounded
from hydrodesk.project.declare import Frozen, Input
from hydrodesk.subjects.money.inputs.currency_names import currency_name
from hydrodesk.subjects.money.inputs.rates import all_rates, currencies, nearest_rate, rate_date, shipped_rates
from hydrodesk.subjects.money.pages.currency import CurrencyBox
from hydrodesk.ui.document import Document
from hydrodesk.ui.widgets.basics import label
from hydrodesk.ui.widgets.input_rows import InputRow, TableRow
from hydrodesk.ui.widgets.rows_dialog import RowsDialog


class CurrencyRow(InputRow):
    """Under it stands the rate in force, with its date."""

    def __init__(self, key: str, document: Document, spec: Input) -> None:
        self.combo, self.rate = CurrencyBox(), label("", "muted", wrap=True)
        super().__init__(key, document, self.combo)
        self.combo.chosen.connect(self._enter)

    def place(self, grid: QGridLayout) -> None:
        super().place(grid)
        grid.addWidget(self.rate, grid.rowCount(), 0, 1, 4)

    def _show(self, value: str) -> None:
        money, text = self._document.project.money, ""
        self.combo.show_currency(money, value)
        if self.key == "money.currency" and value in currencies(money.rates)[1:]:
            rate = nearest_rate(money.rates, value, money.price_year)
            text = tr("{name}: {rate} for one euro ({date})").format(
                name=currency_name(value) or value, rate=rounded(rate.per_euro, 6), date=rate_date(rate)
            )
        self.rate.setText(text)
        self.rate.setVisible(bool(text))


class RatesRow(TableRow):
    """The dialog shows the shipped rates too. The project keeps only the rows that differ from them."""

    def edit(self, drafts: Sequence[Frozen] = ()) -> None:
        money, shipped = self._document.project.money, set(shipped_rates())
        rates = sorted(all_rates(money.rates), key=lambda rate: rate in shipped and rate.currency != money.currency)
        rows = RowsDialog(self.button.window(), self._rows, [None, None, *rates]).run()
        if rows is not None:
            self._enter(tuple(rate for rate in rows if rate not in shipped))

    def _show(self, value: tuple[Any, ...]) -> None:
        self.button.setText(tr("{count} of yours…").format(count=len(value)) if value else tr("Edit…"))
