"""What an input that names something may be in this project. Each subject lists its own, in its `defaults`."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project, label


@dataclass(frozen=True)
class Options:
    """By key, what gives each value with the text shown for it. `spelling` makes two ways to write a name equal."""

    listers: Mapping[str, Callable[[Project], dict[str, str]]]
    spelling: Callable[[str], str]

    def chosen(self, project: Project, key: str) -> str:
        """The option in force."""
        value, allowed = project.value(key), self.listers[key](project)
        for option in sorted(allowed, key=lambda option: option != value):
            if self.spelling(value) in (self.spelling(option), self.spelling(allowed[option])):
                return option
        listed = ", ".join(list(filter(None, allowed))[:12]) or allowed[""]
        cause = tr("{input}: there is no “{value}” in this project.").format(input=label(key), value=value)
        raise InputError(cause, key, cure=tr("Choose one of: {options}.").format(options=listed))
