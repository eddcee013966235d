"""What the product tells the user about an input or a result."""

from dataclasses import dataclass
from enum import StrEnum

from hydrodesk.i18n import N_


class Severity(StrEnum):
    """Most serious first."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


SEVERITY_NAMES = {Severity.ERROR: N_("Error"), Severity.WARNING: N_("Warning"), Severity.INFO: N_("Note")}


@dataclass(frozen=True)
class Notice:
    """A sentence that names the cause and the cure, and the key of the input concerned.

    One that `is_assumption` says what a result rests on, not that something is wrong. The Summary gathers those.
    """

    severity: Severity
    message: str
    key: str | None = None
    is_assumption: bool = False


def warning(message: str, key: str | None = None) -> Notice:
    return Notice(Severity.WARNING, message, key)


def info(message: str, key: str | None = None) -> Notice:
    return Notice(Severity.INFO, message, key)


def assumption(message: str, key: str | None = None) -> Notice:
    return Notice(Severity.INFO, message, key, is_assumption=True)


class InputError(ValueError):
    """Something the user can put right. The message names the cause and the cure."""

    def __init__(self, message: str, key: str | None = None) -> None:
        super().__init__(message)
        self.key = key

    @property
    def notice(self) -> Notice:
        return Notice(Severity.ERROR, str(self), self.key)
