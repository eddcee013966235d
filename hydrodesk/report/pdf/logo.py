"""A picture's bytes to a logo of printing size, or to a null image where they are damaged or too many."""

import base64
import binascii

from PySide6.QtCore import QBuffer, QByteArray, QSize, Qt
from PySide6.QtGui import QImage, QImageReader

MAX_MEGAPIXELS = 50
# Sharp in print, and small in the project file.
_LARGEST = QSize(780, 312)
# A drawing takes a hundred times its size in memory.
_LONGEST_DRAWING = 2_000_000


def kept_logo(text: str) -> QImage:
    """The one that a project keeps, in base64."""
    try:
        return logo_of(base64.b64decode(text + "=="))
    except binascii.Error:
        return QImage()


def logo_of(data: bytes) -> QImage:
    image = _decoded(data)
    # Qt fills in the rest of a JPEG, GIF or BMP that is cut short. Only then do further bytes change the picture.
    is_cut = data.startswith((b"\xff\xd8", b"GIF", b"BM")) and image != _decoded(data + bytes(range(255)) * 400)
    return QImage() if is_cut else image


def _decoded(data: bytes) -> QImage:
    (file := QBuffer()).setData(QByteArray(data))
    reader = QImageReader(file)
    reader.setAutoTransform(True)
    is_drawing = reader.format().data() in (b"svg", b"svgz")
    if is_drawing and (len(data) > _LONGEST_DRAWING or data.startswith(b"\x1f\x8b")):
        return QImage()
    size = reader.size()
    if size.isEmpty() or (not is_drawing and size.width() * size.height() > MAX_MEGAPIXELS * 10**6):
        return QImage()
    if is_drawing:
        reader.setScaledSize(_fitted(size))
    image = reader.read()
    if image.size().boundedTo(_LARGEST) == image.size():
        return image
    return image.scaled(_fitted(image.size()), mode=Qt.TransformationMode.SmoothTransformation)


def _fitted(size: QSize) -> QSize:
    return size.scaled(_LARGEST, Qt.AspectRatioMode.KeepAspectRatio).expandedTo(QSize(1, 1))
