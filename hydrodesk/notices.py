"""What the product tells the user about an input or a result."""

from dataclasses import dataclass, replace
from enum import StrEnum
from typing import Self

from hydrodesk.i18n import N_, titled


class Severity(StrEnum):
    """Most serious first."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


SEVERITY_NAMES = {Severity.ERROR: N_("Error"), Severity.WARNING: N_("Warning"), Severity.INFO: N_("Note")}


@dataclass(frozen=True)
class Notice:
    """The `cause` says what is so, and the `cure` what the user can do. A report prints only the cause.

    `key` is the input concerned. One that `is_assumption` says what a result rests on, not that something is wrong.
    The Summary gathers those.
    """

    severity: Severity
    cause: str
    cure: str = ""
    key: str | None = None
    is_assumption: bool = False

    @property
    def message(self) -> str:
        return f"{self.cause} {self.cure}".strip()

    def under(self, title: str) -> Self:
        return replace(self, cause=titled(title, self.cause))


def warning(cause: str, key: str | None = None, *, cure: str = "") -> Notice:
    return Notice(Severity.WARNING, cause, cure, key)


def info(cause: str, key: str | None = None, *, cure: str = "") -> Notice:
    return Notice(Severity.INFO, cause, cure, key)


def assumption(cause: str, key: str | None = None, *, cure: str = "") -> Notice:
    return Notice(Severity.INFO, cause, cure, key, is_assumption=True)


class InputError(ValueError):
    """Something the user can put right. Where a value is only missing or out of range, the cure says it all."""

    def __init__(self, cause: str = "", key: str | None = None, *, cure: str = "") -> None:
        self.cause, self.cure, self.key = cause, cure, key
        super().__init__(self.notice.message)

    @property
    def notice(self) -> Notice:
        return Notice(Severity.ERROR, self.cause, self.cure, self.key)

    @property
    def as_warning(self) -> Notice:
        """For a result that stands without the part that failed."""
        return warning(self.cause, self.key, cure=self.cure)
