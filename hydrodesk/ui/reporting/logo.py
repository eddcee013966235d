"""A picture file to the logo that a project keeps."""

import base64
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImageReader

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError

# Sharp in print, and small in the project file.
_LARGEST = QSize(780, 312)


def read_logo(path: Path) -> str:
    reader = QImageReader(str(path))
    reader.setDecideFormatFromContent(True)
    reader.setAutoTransform(True)
    if reader.format() == b"svg":
        reader.setScaledSize(reader.size().scaled(_LARGEST, Qt.AspectRatioMode.KeepAspectRatio))
    if (image := reader.read()).isNull():
        raise InputError(
            tr("“{name}” is not a picture that can be read. Choose a PNG or a JPEG.").format(name=path.name)
        )
    if image.size().boundedTo(_LARGEST) != image.size():
        image = image.scaled(_LARGEST, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation)
    image.save(file := QBuffer(), "PNG")  # type: ignore[call-overload]
    return base64.b64encode(file.data().data()).decode()
