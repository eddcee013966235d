"""Start a translation, or bring one up to date with the code.

python -m tests.catalogue LANGUAGE
"""

import ast
import sys
from functools import cache
from pathlib import Path

import polib

import hydrodesk
from hydrodesk.paths import RESOURCES


@cache
def messages():
    """Each text with its plural, if any. Unlike xgettext on Python 3.11, this sees inside f-strings."""
    found = {}
    for path in sorted(Path(hydrodesk.__file__).parent.rglob("*.py")):
        calls = [node for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))) if isinstance(node, ast.Call)]
        for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
            if getattr(call.func, "id", "") in ("tr", "N_", "tr_n") and isinstance(call.args[0], ast.Constant):
                found[call.args[0].value] = call.args[1].value if call.func.id == "tr_n" else ""
                found |= {each.value.value: "" for each in call.keywords if each.value.value}
    return found


def path_of(language):
    return RESOURCES / "translations" / f"{language}.po"


def update(language):
    catalogue = polib.pofile(str(path_of(language if path_of(language).exists() else "fr")), wrapwidth=120)
    old = {entry.msgid: entry for entry in catalogue} if catalogue.metadata["Language"] == language else {}
    catalogue.metadata["Language"], catalogue.header = language, catalogue.header if old else ""
    catalogue[:] = [
        old.get(text) or polib.POEntry(msgid=text, msgid_plural=plural, msgstr_plural={0: "", 1: ""} if plural else {})
        for text, plural in messages().items()
    ]
    catalogue.save(str(path_of(language)))
    print(f"{len(catalogue.untranslated_entries())} texts to translate in {path_of(language)}")


if __name__ == "__main__":
    update(sys.argv[1])
