"""The subjects' fields as one class. `joined.pyi` spells it out for type checkers and editors."""

from types import new_class

from hydrodesk.project.subjects import SUBJECTS


def _joined(name: str) -> type:
    # The last comes first, so that a subject may extend a section of one before it.
    bases = tuple(base for subject in reversed(SUBJECTS) if (base := getattr(subject, name.lower())))
    return new_class(name, bases, exec_body=lambda body: body.update(__module__=__name__))


Fields, Results = _joined("Fields"), _joined("Results")
