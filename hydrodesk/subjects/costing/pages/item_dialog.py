"""Scale a cost item, replace it by a quotation, or switch it off."""

from PySide6.QtWidgets import QCheckBox, QDialog, QDialogButtonBox, QGridLayout, QRadioButton, QWidget

from hydrodesk.i18n import tr
from hydrodesk.models.formula_costs import Item
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.subjects.money.pages.currency import CurrencyBox
from hydrodesk.subjects.plant.cost_model import item_setting
from hydrodesk.subjects.plant.design import design_summary
from hydrodesk.subjects.plant.inputs.cost_items import ITEM_NAMES, ItemSetting, Quotation
from hydrodesk.subjects.plant.investment import priced_design, with_item_setting
from hydrodesk.ui.widgets.basics import column, label
from hydrodesk.ui.widgets.fields import dialog_field


class ItemDialog(QDialog):
    def __init__(self, parent: QWidget, project: Project, item: Item) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr(ITEM_NAMES[item]))
        self._before, self._design = item_setting(project, item), priced_design(project)
        self._project = project
        self._changed: Project | None = None
        old, money = self._before.quotation, project.money

        self.by_formula, self.by_quotation = QRadioButton(tr("The formula, times")), QRadioButton(tr("A quotation of"))
        self.off = QRadioButton(tr("Switched off"))
        (self.off if not self._before.included else self.by_quotation if old else self.by_formula).setChecked(True)
        self.factor = dialog_field(ItemSetting, "factor", self._before.factor)
        self.amount = dialog_field(Quotation, "amount", old.amount if old else None)
        self.year = dialog_field(Quotation, "year", old.year if old else money.price_year)
        self.year.setFixedWidth(8 * self.fontMetrics().horizontalAdvance("0"))
        self.currency = CurrencyBox()
        self.currency.setAccessibleName(tr("Currency"))
        self.currency.show_currency(money, old.currency if old else money.currency)
        self.factor.textEdited.connect(lambda: self.by_formula.setChecked(True))
        self.amount.textEdited.connect(lambda: self.by_quotation.setChecked(True))

        grid = QGridLayout()
        quotation = (self.by_quotation, self.amount, self.currency, self.year)
        for line, widgets in enumerate([(self.by_formula, self.factor), quotation, (self.off,)]):
            for index, widget in enumerate(widgets):
                grid.addWidget(widget, line, index)
        self.for_current = QCheckBox(tr("The quotation is for the current design and lengths"))
        self.for_current.setChecked(old is None or old.design == self._design)
        # Only an earlier quotation can be for another design.
        self.for_current.setHidden(self.for_current.isChecked())
        self.amount.textEdited.connect(lambda: self.for_current.setChecked(True))
        note = tr("The current design is {design}. For any other, a quotation acts as a factor on the formula.")
        self.message = label("", "error", wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        explanation = label(note.format(design=design_summary(project)), "muted", wrap=True)
        self.setLayout(column(grid, self.for_current, explanation, self.message, buttons, margin=14, gap=10))

    def run(self) -> Project | None:
        """The project with the item's new setting, or None if the user cancelled."""
        self.exec()
        self.deleteLater()
        return self._changed

    def accept(self) -> None:
        try:
            self._changed = with_item_setting(self._project, self._read())
        except InputError as error:
            self.message.setText(str(error))
        else:
            super().accept()

    def _read(self) -> ItemSetting:
        before = self._before
        if self.off.isChecked():
            # Its factor and quotation are kept for when it is switched on again.
            return before.model_copy(update={"included": False})
        if self.by_formula.isChecked():
            return ItemSetting(item=before.item, factor=self.factor.required_value())
        amount, year = self.amount.required_value(), int(self.year.required_value())
        design = before.quotation.design if before.quotation and not self.for_current.isChecked() else self._design
        quotation = Quotation(amount=amount, currency=self.currency.currentText(), year=year, design=design)
        if before.quotation and before.quotation.amount == amount:
            quotation = quotation.model_copy(update={"is_estimate": before.quotation.is_estimate})
        return ItemSetting(item=before.item, factor=before.factor, quotation=quotation)
