"""`--set KEY=VALUE`, and the list of the keys that it takes."""

import json
import re
from typing import Any

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Currency, Flag, Input, Name, Number, Rows
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.readers.typed_months import is_monthly, monthly_rows
from hydrodesk.results import Column, Table
from hydrodesk.studies.inputs import key_named, nearest_key

_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


def assign(project: Project, assignment: str) -> Project:
    key, equals, text = (part.strip() for part in assignment.partition("="))
    if not equals:
        raise InputError(tr("--set {text}.").format(text=assignment), cure=tr("Write it as KEY=VALUE."))
    if (key := key_named(key)) not in INPUTS:
        message = tr(
            "--set {key}: there is no such input. The nearest is {nearest}; “hydrodesk inputs” lists them all."
        )
        raise InputError(message.format(key=key, nearest=nearest_key(key)))
    try:
        return project.with_value(key, None if text == "auto" else _value(INPUTS[key], text))
    except InputError as error:
        raise InputError(f"--set {key}: {error}") from error


def _value(spec: Input, text: str) -> Any:
    if isinstance(spec, Number | Currency):
        return spec.parse(text)
    if is_monthly(spec) and not re.match(r"\[\s*[{\]]", text):
        return monthly_rows(spec, text)
    try:
        match spec:
            case Choice() if spec.empty and text.lower() in ("", "none"):
                return None
            case Choice():
                return {str(value): value for value in spec.options}[text.lower()]
            case Flag():
                return _FLAGS[text.lower()]
            case Rows():
                return json.loads(text)
    except (KeyError, ValueError) as error:
        raise InputError(
            tr("“{text}” is not allowed. It takes {allowed}.").format(text=text, allowed=_allowed(spec))
        ) from error
    return text


def _allowed(spec: Input) -> str:
    match spec:
        case Number():
            return spec.range_text()
        case Choice():
            return ", ".join(map(str, spec.options))
        case Name():
            return tr("a name that the project knows")
        case Currency():
            return tr("a currency code")
        case Flag():
            return "true, false"
        case Rows():
            text = (
                tr("twelve numbers, or a JSON list of {fields}") if is_monthly(spec) else tr("a JSON list of {fields}")
            )
            return text.format(fields="{" + ", ".join(spec.row.model_fields) + "}")
    return tr("any text")


def inputs_table() -> Table:
    defaults = Project()
    rows = [
        [key, tr(spec.label), "auto" if (value := defaults.value(key)) is None else json.dumps(value), _allowed(spec)]
        for key, spec in INPUTS.items()
    ]
    titles = (tr("Key"), tr("Input"), tr("Default"), tr("Takes"))
    return Table("", [Column(title, digits=None) for title in titles], rows)
