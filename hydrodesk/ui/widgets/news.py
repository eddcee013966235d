"""A band across the window for what is said only once."""

from PySide6.QtWidgets import QFrame, QSizePolicy

from hydrodesk.i18n import tr
from hydrodesk.ui.widgets.basics import button, label, row, selectable, stretched


class NewsBand(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("news")
        self.text, self.dismiss = selectable(label(wrap=True)), button("", self.hide)
        self.setLayout(stretched(row(self.text, self.dismiss, margin=8), 1))
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)
        self.hide()

    def tell(self, text: str) -> None:
        self.text.setText(text)
        self.dismiss.setText(tr("Close"))
        self.show()
