"""A logger under water feels the air's weight too: about 10 m of water, which moves by decimetres with the weather."""

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models.arrays import Floats
from hydrodesk.notices import InputError
from hydrodesk.readers.records.quantity import is_other, pressure_message
from hydrodesk.readers.records.record import Record
from hydrodesk.readers.words import quantities
from hydrodesk.readers.words.headings import says

_COMPENSATED = r"compensated|compensee?s?|compensad[oa]s?|kompensiert|baro-?merge\w*|baro-adj"
_BAROMETER = r"baro[- ]?(?:logger|diver|troll)|barometer|barometre|barometro"
# In-Situ marks such a sensor with (A).
_ABSOLUTE = r"abs(?:olute)?\.? (?:pres\w*|head)|pression absolue|presion absoluta|(?:non|un)-?vented|(?:pres|pctd)\(a\)"
# From the air alone at 5,000 m, to 10 m of water at the sea.
_WITH_AIR_M = (5, 21)


def pressure_column(record: Record) -> int | None:
    said = {index: record.table.said(index) for index in record.reading_columns}
    return next((index for index in said if quantities.named(said[index], "level") == "pressure"), None)


def check_not_only_pressures(record: Record) -> None:
    column = pressure_column(record)
    if column is not None and all(is_other(record, index, "level") for index in record.reading_columns):
        raise InputError(pressure_message(record.table.said(column)))


def check_compensated(record: Record, column: int, levels_m: Floats) -> None:
    """By the lines above the table. A heading that says so has been refused as a pressure."""
    above, said = record.introduction(), record.table.said(column)
    is_raw = says(above, quantities.UNCOMPENSATED)
    if says(said, _COMPENSATED) or (says(above, _COMPENSATED) and not is_raw):
        return
    is_absolute = says(above, f"{_ABSOLUTE}|{_BAROMETER}") and _WITH_AIR_M[0] < np.median(levels_m) < _WITH_AIR_M[1]
    is_barometer = any(says(line, _BAROMETER) and says(line, "instrument|device|model") for line in above.splitlines())
    if is_raw or is_absolute or is_barometer:
        cause = tr("The file says that “{name}” has the air's pressure in it, so it is no water level.")
        cure = tr("Compensate it with a barometer's record in the logger's program, and export the level.")
        raise InputError(cause.format(name=record.table.names[column]), cure=cure)
