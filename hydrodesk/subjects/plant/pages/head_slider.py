"""A slider under the gross head, to watch the page in view follow it."""

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QSlider

from hydrodesk.i18n import tr
from hydrodesk.numerals import significant
from hydrodesk.project.document import label
from hydrodesk.subjects.place.inputs import HEAD_RANGE_M
from hydrodesk.ui.document import Document
from hydrodesk.ui.widgets.basics import tooltip

_KEY = "site.gross_head_m"
# To half or to double, in steps of about 1 %.
_STEPS = 70


class HeadSlider(QSlider):
    """Its middle is the head as it was typed, so a drag can always come back to exactly that."""

    def __init__(self, document: Document) -> None:
        super().__init__(Qt.Orientation.Horizontal)
        self._document, self._burst = document, object()
        self._middle: float | None = None
        self.setRange(-_STEPS, _STEPS)
        # Only a drag changes it: a stray click beside the field must not alter a surveyed head.
        self.setPageStep(0)
        # The keyboard has the field itself.
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setAccessibleName(label(_KEY))
        self.setToolTip(tooltip(tr("Drag to try other heads, from half to double. Undo brings yours back.")))
        self.valueChanged.connect(self._enter)
        self.sliderReleased.connect(self._end_drag)
        document.changed.connect(self._follow)
        self._follow()

    @property
    def _head(self) -> float | None:
        if self._middle is None or not self.value():
            return self._middle
        return float(np.clip(significant(self._middle * 2 ** (self.value() / _STEPS), 3), *HEAD_RANGE_M))

    def _enter(self) -> None:
        burst = self._burst if self.isSliderDown() else None
        self._document.edit(self._document.project.with_value(_KEY, self._head), label(_KEY), burst)

    def _end_drag(self) -> None:
        self._burst = object()

    def _follow(self) -> None:
        if (head := self._document.project.site.gross_head_m) != self._head:
            self._middle = head
            with QSignalBlocker(self):
                self.setValue(0)
        self.setEnabled(head is not None)

    def wheelEvent(self, event: QWheelEvent) -> None:
        # Scrolling past it never changes it.
        event.ignore()
