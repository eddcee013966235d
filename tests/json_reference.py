"""docs/json.md, from the files json_keys.toml. hydrodesk/cli/json_keys.toml explains their format."""

import tomllib
from pathlib import Path

import hydrodesk
from hydrodesk.subjects import NAMES
from tests.markdown import contents, link, page, table

ROOT = Path(hydrodesk.__file__).parent
COMMANDS = ("run", "inspect", "validate")
INTRODUCTION = """\
# JSON keys

Every key that [`--json`](command-line.md) and [`hydrodesk.run`](python.md) give. `python -m tests.generated` writes
this page from the files `json_keys.toml` in the source.

- A number is in the unit given here, whatever the window or `site.flow_unit` shows. It is not rounded, unless its
  meaning says so. The unit *money* is the study's `currency`, at the prices of its `price_year`.
- A value is `null` where there is none. A key is always present, unless its meaning or its section says otherwise.
- `[]` marks a list, and is no part of the name. `front[].npv` is the key `npv` of each object in the list `front`.
  A list by month has twelve values, from January on.
- Sentences and names follow the language. Keys do not, nor do fixed values such as `warning`."""


def declared_tables():
    """Every command and every shared group of keys, by name."""
    tables = {}
    for folder in (ROOT / "cli", *(ROOT / "subjects" / name for name in NAMES)):
        if (path := folder / "json_keys.toml").is_file():
            own = tomllib.loads(path.read_text(encoding="utf-8"))
            if twice := own.keys() & tables.keys():
                raise ValueError(f"{path} declares {sorted(twice)} again.")
            tables |= own
    return tables


def commands_in(tables):
    return [name for command in COMMANDS for name in tables if name.split()[0] == command]


def json_page():
    tables = declared_tables()
    commands = commands_in(tables)
    groups = [name for name in tables if name not in commands]
    sections = {name: _section(tables[name]) for name in (*commands, *groups)}
    return page(INTRODUCTION, contents("Commands", commands), contents("Shared keys", groups), sections=sections)


def _section(declared):
    also = contents("Also the keys of", declared["also"]) if "also" in declared else ""
    rows = [
        (f"`{key}`", unit, " ".join([meaning, *(f"Its keys: {link(name)}." for name in inner)]))
        for key, (unit, meaning, *inner) in declared["keys"].items()
    ]
    return [f"{declared.get('about', '')}\n{also}".strip(), table(("Key", "Unit", "Meaning"), rows)]
