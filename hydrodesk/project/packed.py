"""An array inside the project file."""

import base64
import binascii
import math
import zlib
from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import AfterValidator, Field, model_validator

from hydrodesk.models.arrays import Floats
from hydrodesk.project.declare import Frozen
from hydrodesk.project.disk import MAX_ROWS

MAX_POPULATION = 1000
MAX_GENERATIONS = 2000
# Two for each row of the longest file.
_MOST_FIGURES = 2 * MAX_ROWS + 2


class Packed(Frozen):
    """For a replay or a long wind record: single precision, compressed, in base64."""

    shape: Annotated[tuple[Annotated[int, Field(ge=1, le=_MOST_FIGURES)], ...], Field(min_length=1, max_length=3)]
    data: str

    @classmethod
    def of(cls, values: ArrayLike) -> Self:
        array = np.array(values, dtype="<f4")
        return cls(shape=array.shape, data=base64.b64encode(zlib.compress(array.tobytes(), 1)).decode())

    def array(self) -> Floats:
        size = min(math.prod(self.shape), _MOST_FIGURES)
        data = zlib.decompressobj().decompress(base64.b64decode(self.data), 4 * size + 1)
        return np.frombuffer(data, dtype="<f4").reshape(self.shape).astype(np.float64)

    @model_validator(mode="after")
    def _unpacks(self) -> Self:
        try:
            self.array()
        except (zlib.error, binascii.Error) as error:
            raise ValueError("the packed figures are damaged") from error
        return self


def _three_figures_a_design(replay: Packed) -> Packed:
    if replay.shape[2:] != (3,):
        raise ValueError("a replay has three figures for each design of each generation")
    return replay


Replay = Annotated[Packed, AfterValidator(_three_figures_a_design)]
