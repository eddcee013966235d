"""Choosing a currency: a short list, and a search through all that have a rate."""

from PySide6.QtCore import QEvent, QObject, QSize, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QWidget

from hydrodesk.i18n import tr
from hydrodesk.results import Cell, Column, Table
from hydrodesk.subjects.money.inputs.currency_names import currency_name, is_withdrawn, matching
from hydrodesk.subjects.money.inputs.finance import Money
from hydrodesk.subjects.money.inputs.rates import EURO, currencies, nearest_rate, rate_date
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import ComboBox, column, label
from hydrodesk.ui.widgets.table import TableView

_USUAL = (EURO, "USD", "XAF", "XOF")


class CurrencyDialog(QDialog):
    def __init__(self, parent: QWidget, money: Money, search: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Currency"))
        self._money = money
        self._codes: list[str] = []
        self.search, self.table = QLineEdit(search, placeholderText=tr("Name, code or country")), TableView()
        self.search.setAccessibleName(self.search.placeholderText())
        self.buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        self.search.textChanged.connect(self._list)
        self.table.row_selected.connect(self._allow)
        self.table.view.doubleClicked.connect(self.accept)
        note = tr("To use your own rate, or a currency that is not here, add a row to the exchange rates.")
        self.setLayout(column(self.search, self.table, label(note, "muted", wrap=True), self.buttons, margin=12))
        self.resize((QSize(600, 480) * theme.zoom).boundedTo(self.screen().availableSize() * 0.94))
        self._list()

    def run(self) -> str | None:
        """The code chosen, or None if the user cancelled."""
        row = self.table.selected_row if self.exec() else None
        self.deleteLater()
        return None if row is None else self._codes[row]

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # The arrows move through the list while the keyboard stays in the search.
        if event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and self.search.hasFocus():
            self.table.view.keyPressEvent(event)
        else:
            super().keyPressEvent(event)

    def _list(self) -> None:
        money = self._money
        self._codes = matching(currencies(money.rates), self.search.text())
        rows: list[list[Cell]] = []
        for code in self._codes:
            name, rate = currency_name(code), nearest_rate(money.rates, code, money.price_year)
            name = tr("{name} (withdrawn)").format(name=name) if is_withdrawn(code) else name
            rows.append([code, name, rate.per_euro, rate_date(rate)])
        columns = [Column(tr("Code"), digits=None), Column(tr("Name"), digits=None)]
        columns += [Column(tr("For one euro"), digits=6, zeros=False), Column(tr("Rate's date"), digits=None)]
        self.table.show_table(Table(tr("Exchange rates"), columns, rows))
        if rows:
            self.table.select_row(0)
        self._allow()

    def _allow(self) -> None:
        self.buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(self.table.selected_row is not None)


class CurrencyBox(ComboBox):
    """It lists the usual currencies and the project's own. Its last entry, or a typed letter, searches them all."""

    chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._money, self._code = Money(), EURO
        self.activated.connect(self._choose)
        self.installEventFilter(self)
        self.view().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        # Qt would look in the short list alone: “KES” would leave EUR, and “UGX” would choose USD.
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and event.text().isalpha():
            self.hidePopup()
            self._take(CurrencyDialog(self.window(), self._money, event.text()).run())
            return True
        return False

    def show_currency(self, money: Money, code: str) -> None:
        self._money, self._code = money, code
        codes = dict.fromkeys([*_USUAL, money.currency, code, *(rate.currency for rate in money.rates)])
        texts = [*codes, tr("Other…")]
        if texts != [self.itemText(index) for index in range(self.count())]:
            self.clear()
            self.addItems(texts)
        self.setCurrentText(code)

    def _choose(self, index: int) -> None:
        listed = index < self.count() - 1
        self._take(self.itemText(index) if listed else CurrencyDialog(self.window(), self._money).run())

    def _take(self, code: str | None) -> None:
        self.show_currency(self._money, code or self._code)
        if code:
            self.chosen.emit(code)
