"""HydroDesk: offline pre-feasibility studies for small hydro and small wind. docs/python.md has the interface."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.2.0"
__all__ = ["Findings", "InputError", "Project", "change", "data", "example", "load", "run", "save"]


if TYPE_CHECKING:
    from hydrodesk.notices import InputError
    from hydrodesk.project.document import Project
    from hydrodesk.scripting import Findings, change, data, example, load, run, save
else:

    def __getattr__(name: str) -> object:
        """The studies load on first use, to keep the window's start quick."""
        if name not in __all__:
            raise AttributeError(f"module 'hydrodesk' has no attribute {name!r}")
        return getattr(import_module("hydrodesk.scripting"), name)

    def __dir__() -> list[str]:
        return [*globals(), *__all__]
