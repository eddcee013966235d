"""What an input that names something may be in this project. Each subject lists its own, in its `defaults`."""

from collections.abc import Callable

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project, label
from hydrodesk.studies.defaults import load_declarations
from hydrodesk.subjects.place.labels import label_key

Lister = Callable[[Project], dict[str, str]]
_OPTIONS: dict[str, Lister] = {}


def options_for(key: str) -> Callable[[Lister], Lister]:
    """Declare what a `Name` input may be."""
    return lambda lister: _OPTIONS.setdefault(key, lister)


def options(project: Project, key: str) -> dict[str, str]:
    """Each value with the text shown for it."""
    load_declarations()
    return _OPTIONS[key](project)


def chosen(project: Project, key: str) -> str:
    """The option in force. Its case and accents do not matter."""
    value, allowed = project.value(key), options(project, key)
    for option in sorted(allowed, key=lambda option: option != value):
        if label_key(value) in (label_key(option), label_key(allowed[option])):
            return option
    message = tr("{input}: there is no “{value}” in this project. Choose one of: {options}.")
    listed = ", ".join(list(filter(None, allowed))[:12]) or allowed[""]
    raise InputError(message.format(input=label(key), value=value, options=listed), key)
