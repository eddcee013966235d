"""A drawing on its card. A click on a part, or the arrow keys and Enter, lead to its input."""

from PySide6.QtCore import QEvent, QPointF, QRect, QSize, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QApplication, QFrame, QMenu, QSizePolicy

from hydrodesk.i18n import tr
from hydrodesk.report.pdf.drawing import DARK_INKS, LIGHT_INKS, Picture
from hydrodesk.results import Drawing
from hydrodesk.ui.theme import DARK, LIGHT, theme
from hydrodesk.ui.widgets.basics import STRETCH, column, menu_button, row
from hydrodesk.ui.widgets.dialogs import save_export
from hydrodesk.ui.widgets.pictures import image_of, png_of, svg_of

_MARGIN = 10
# A copy is for paper or a slide, so it is light and of one shape, whatever the window's.
_COPY = QSize(1000, 420)
_COPY_TEXT = 14


class DrawingView(QFrame):
    input_wanted = Signal(str)

    def __init__(self, min_height: int = 240) -> None:
        super().__init__()
        self.setObjectName("card")
        self.setMinimumSize(theme.px(380), theme.px(min_height))
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.drawing: Drawing | None = None
        self._laid_out: tuple[Drawing, QSize, Picture] | None = None
        self._marked = ""

        self.menu = menu = QMenu(self)
        menu.addAction(tr("Copy picture"), lambda: QApplication.clipboard().setImage(image_of(_COPY, self._paint_copy)))
        menu.addAction(tr("Save as PNG…"), lambda: self._save(".png", self.as_png()))
        menu.addAction(tr("Save as SVG…"), lambda: self._save(".svg", self.as_svg()))
        self.setLayout(column(row(STRETCH, menu_button(menu, tr("Copy or save"))), STRETCH, margin=4))
        theme.changed.connect(self.update)

    def show_drawing(self, drawing: Drawing | None) -> None:
        self.drawing = drawing
        if drawing:
            self.setAccessibleName(drawing.title)
            self.setAccessibleDescription(". ".join(label.text for label in drawing.labels))
        self.setVisible(drawing is not None)
        self.update()

    @property
    def picture(self) -> Picture:
        assert self.drawing
        if not self._laid_out or self._laid_out[0] is not self.drawing or self._laid_out[1] != self.size():
            width, height = self.width() - 2 * _MARGIN, self.height() - _MARGIN - _MARGIN // 2
            size = max(min(width / 62, height / 22, theme.px(17)), theme.px(12))
            self._laid_out = self.drawing, self.size(), Picture(self.drawing, width, height, size)
        return self._laid_out[2]

    @property
    def origin(self) -> QPointF:
        return QPointF(_MARGIN, _MARGIN // 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self.drawing:
            with QPainter(self) as painter:
                painter.translate(self.origin)
                self.picture.paint(painter, DARK_INKS if theme.colours is DARK else LIGHT_INKS, self._marked)

    def _mark(self, key: str) -> None:
        if key != self._marked:
            self._marked = key
            self.setCursor(Qt.CursorShape.PointingHandCursor if key else Qt.CursorShape.ArrowCursor)
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        self._mark(self.picture.key_at(event.position() - self.origin) if self.drawing else "")

    def leaveEvent(self, event: QEvent) -> None:
        self._mark("")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.mouseMoveEvent(event)
        if self._marked and event.button() == Qt.MouseButton.LeftButton:
            self.input_wanted.emit(self._marked)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        keys = [label.key for label in sorted(self.drawing.labels, key=lambda each: each.at)] if self.drawing else []
        step = {Qt.Key.Key_Right: 1, Qt.Key.Key_Left: -1}.get(Qt.Key(event.key()))
        if step and keys:
            self._mark(keys[(keys.index(self._marked) + step) % len(keys) if self._marked in keys else 0])
        elif self._marked and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Space):
            self.input_wanted.emit(self._marked)
        else:
            super().keyPressEvent(event)

    def _paint_copy(self, painter: QPainter) -> None:
        assert self.drawing
        painter.fillRect(QRect(0, 0, _COPY.width(), _COPY.height()), QColor(LIGHT.surface))
        painter.translate(_MARGIN, _MARGIN)
        Picture(self.drawing, _COPY.width() - 2 * _MARGIN, _COPY.height() - 2 * _MARGIN, _COPY_TEXT).paint(painter)

    def as_png(self) -> bytes:
        return png_of(image_of(_COPY, self._paint_copy))

    def as_svg(self) -> bytes:
        return svg_of(_COPY, self._paint_copy)

    def _save(self, suffix: str, data: bytes) -> None:
        save_export(self, self.accessibleName(), suffix, data)
