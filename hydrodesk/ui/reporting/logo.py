"""A picture file to the logo that a project keeps."""

import base64
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.report.pdf.logo import MAX_MEGAPIXELS, logo_of
from hydrodesk.ui.widgets.pictures import png_of

_MAX_MEGABYTES = 50


def read_logo(path: Path) -> str:
    try:
        with path.open("rb") as source:
            data = source.read(_MAX_MEGABYTES * 10**6 + 1)
    except OSError:
        data = b""
    if len(data) > _MAX_MEGABYTES * 10**6 or (image := logo_of(data)).isNull():
        cause = tr("“{name}” is not a picture that can be read: it is damaged, cut short or too large.")
        cure = tr("Choose a PNG or a JPEG of up to {megabytes} MB and {megapixels} million pixels.")
        cure = cure.format(megabytes=_MAX_MEGABYTES, megapixels=MAX_MEGAPIXELS)
        raise InputError(cause.format(name=path.name), cure=cure)
    return base64.b64encode(png_of(image)).decode()
