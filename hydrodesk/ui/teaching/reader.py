"""Markdown on the screen."""

import re

from PySide6.QtCore import QByteArray, Qt, QUrl, Signal
from PySide6.QtGui import (
    QColor,
    QImage,
    QTextBlock,
    QTextBlockFormat,
    QTextCharFormat,
    QTextCursor,
    QTextDocument,
    QTextFrameFormat,
    QTextLength,
    QTextTable,
)
from PySide6.QtWidgets import QTextBrowser

from hydrodesk.ui.theme import LIGHT, Colours, theme

_PLAIN_MARKDOWN = QTextDocument.MarkdownFeature.MarkdownDialectGitHub | QTextDocument.MarkdownFeature.MarkdownNoHTML
_PICTURE_WIDTH = 720


def anchor_of(heading: str) -> str:
    """As GitHub makes it."""
    return re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")


def set_markdown(document: QTextDocument, text: str, colours: Colours = LIGHT) -> None:
    """Qt's own rendering is cramped, and has no anchors."""
    document.setMarkdown(text, _PLAIN_MARKDOWN)
    block = document.begin()
    while block.isValid():
        cursor, spacing = QTextCursor(block), QTextBlockFormat()
        if block.blockFormat().headingLevel():
            spacing.setTopMargin(16 * bool(block.position()))
            spacing.setBottomMargin(6)
            cursor.mergeBlockFormat(spacing)
            heading = QTextCharFormat()
            heading.setAnchor(True)
            heading.setAnchorNames([anchor_of(block.text())])
            heading.setForeground(QColor(colours.accent_text))
            cursor.movePosition(QTextCursor.MoveOperation.EndOfBlock, QTextCursor.MoveMode.KeepAnchor)
            cursor.mergeCharFormat(heading)
        _fit_pictures(block)
        block = block.next()
    for table in (frame for frame in document.rootFrame().childFrames() if isinstance(frame, QTextTable)):
        look = table.format()
        look.setBorderCollapse(True)
        look.setBorder(1)
        look.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
        look.setBorderBrush(QColor(colours.outline))
        look.setCellPadding(4)
        look.setTopMargin(8)
        look.setBottomMargin(8)
        table.setFormat(look)
    # After such changes Qt may leave whole paragraphs out of its layout.
    document.markContentsDirty(0, document.characterCount())


def _fit_pictures(block: QTextBlock) -> None:
    for part in block.textFormats():
        if part.format.isImageFormat():
            look, cursor = part.format.toImageFormat(), QTextCursor(block)
            look.setMaximumWidth(QTextLength(QTextLength.Type.PercentageLength, 100))
            cursor.setPosition(block.position() + part.start)
            cursor.setPosition(cursor.position() + part.length, QTextCursor.MoveMode.KeepAnchor)
            cursor.setCharFormat(look)


class Reader(QTextBrowser):
    """It opens no link itself, so none can reach the network."""

    followed = Signal(str)

    def __init__(self) -> None:
        super().__init__(openLinks=False)
        self._text = ""
        self.document().setDocumentMargin(12)
        self.anchorClicked.connect(self._follow)
        theme.changed.connect(self._draw)

    def show_text(self, text: str) -> None:
        self._text = text
        self._draw()
        # Qt leaves the cursor where the new text ends, and would scroll to it.
        self.moveCursor(QTextCursor.MoveOperation.Start)

    def loadResource(self, kind: int, name: QUrl | str) -> object:
        found = super().loadResource(kind, name)
        if not isinstance(found, QByteArray) or (picture := QImage.fromData(found)).isNull():
            return found
        # Qt shrinks a picture by dropping pixels, which makes its text unreadable.
        width = round(theme.px(_PICTURE_WIDTH) * self.devicePixelRatio())
        picture = picture.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
        picture.setDevicePixelRatio(self.devicePixelRatio())
        return picture

    def _draw(self) -> None:
        set_markdown(self.document(), self._text, theme.colours)

    def _follow(self, link: QUrl) -> None:
        self.followed.emit(link.toString())
