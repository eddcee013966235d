"""What the user may say about a file, and the question asked when the file leaves it open."""

from dataclasses import dataclass
from typing import Literal

from hydrodesk.notices import InputError

Option = Literal["column", "unit", "date_order", "decimal"]


@dataclass(frozen=True)
class ReadOptions:
    """None leaves it to the file. `date_order` is dmy or mdy, `decimal` is point or comma."""

    column: str | None = None
    unit: str | None = None
    date_order: str | None = None
    decimal: str | None = None


class Question(InputError):
    """The file does not settle `option`. The user must pick one of `choices`."""

    def __init__(self, message: str, option: Option, choices: tuple[str, ...]) -> None:
        super().__init__(message)
        self.option = option
        self.choices = choices
