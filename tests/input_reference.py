"""docs/inputs.md, from the declarations of the inputs."""

import json
import re

from hydrodesk.project.declare import Choice, Currency, Flag, Name, Number, Rows, Text, declared
from hydrodesk.project.document import SECTIONS, Project
from hydrodesk.project.subjects import FILE_KINDS, merged
from hydrodesk.studies.inputs import all_defaults
from hydrodesk.subjects.money.inputs.finance import this_year
from tests.markdown import contents, page, table

# Their declared default only asks for the value.
NEEDED = {"site.gross_head_m"}
INTRODUCTION = """\
# Inputs

Every key that [`--set`](command-line.md) and [`hydrodesk.change`](python.md) take. `python -m tests.generated` writes
this page from the inputs' declarations.

- Each meaning starts with the input's name in the window.
- Defaults and ranges are in the key's unit, and 1e6 is a million.
  The unit *money* is `money.currency` at the prices of `money.price_year`.
- *Automatic* means that HydroDesk works the value out. `--set KEY=auto`, or `None` in Python,
  restores any default.
- A table is a list of rows, and each row is an object. `finance.seasons[].tariff` is the column `tariff` of the table
  `finance.seasons`."""


def inputs_page():
    sections = {spec.title: _section(name) for name, spec in SECTIONS.items()} | {"Records": _records()}
    return page(INTRODUCTION, contents("Sections", sections), sections=sections)


def _section(name):
    rows = _rows(name, Project.model_fields[name].annotation)
    # With a fourth column, the manual's window breaks many keys in two.
    return [table(("Key", "Unit", "Meaning, default and range"), rows)]


def _rows(prefix, model):
    specs = declared(model)
    for name, field in model.model_fields.items():
        key = f"{prefix}.{name}"
        if spec := specs.get(name):
            unit = spec.unit.format(currency="money") if isinstance(spec, Number) else ""
            limits = f"*Default:* {_default(key, field)}. *Takes:* {_takes(spec)}."
            yield f"`{key}`", unit, f"**{spec.label}.** {spec.help} {limits}"
            if isinstance(spec, Rows):
                yield from _rows(f"{key}[]", spec.row)
        elif prefix.endswith("[]"):
            yield f"`{key}`", "", "An object, as in the [project's file](project-file.md)."


def _default(key, field):
    if field.is_required() or key in NEEDED:
        return "none, so you must give it"
    if field.default_factory is this_year:
        return "this year"
    value = field.get_default(call_default_factory=True)
    if value in (None, "", ()):
        return "automatic" if key in all_defaults().by_key else "empty"
    if isinstance(value, bool):
        return f"`{json.dumps(value)}`"
    return f"`{value}`" if isinstance(value, str) else _number(value)


def _number(value):
    return re.sub(r"e\+?(-?)0*", r"e\1", f"{value:.10g}" if value % 1e6 else f"{value:g}")


def _takes(spec):
    match spec:
        case Number():
            return "a whole number from " * spec.whole + f"{_number(spec.low)} to {_number(spec.high)}"
        case Choice():
            return ", ".join(_option(value, name) for value, name in spec.options.items())
        case Flag():
            return "`true` or `false`"
        case Currency():
            return "a currency code"
        case Name():
            return "a name that the project knows"
        case Rows() if spec.row_names:
            return f"a table of {len(spec.row_names)} rows: {'; '.join(spec.row_names)}"
        case Rows():
            return "a table"
        case Text():
            return "text"
    raise TypeError(f"The reference cannot say what a {type(spec).__name__} takes.")


def _option(value, name):
    """With the window's name, where that says more."""
    return f"`{value}`" if _letters(name) == _letters(value) else f"`{value}` ({name})"


def _letters(text):
    return re.sub(r"[\W_]", "", str(text).lower())


def _records():
    rows = [
        (
            f"`{kind.key}`",
            f"`{kind.flag}`",
            "a path, or [values](python.md#flows)" if kind.enter_value else "a path",
            f"**{merged('labels')[kind.key]}.** {kind.help[0].upper()}{kind.help[1:]}.",
        )
        for kind in FILE_KINDS.values()
        if kind.key in Project.model_fields
    ]
    about = (
        "`hydrodesk.change` also takes these, from [data files](files.md). `None` removes one. "
        "The command line takes each by its flag, and not by `--set`."
    )
    return [about, table(("Key", "Flag", "Takes", "Meaning"), rows)]
