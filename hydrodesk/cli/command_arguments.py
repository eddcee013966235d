"""The arguments of each command."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import Path

from hydrodesk.cli.parser import Parser, flag_of
from hydrodesk.i18n import tr
from hydrodesk.project.examples import EXAMPLES
from hydrodesk.project.manifest import load
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.answers import OPTION_NAMES
from hydrodesk.readers.records.checks import ANSWERS
from hydrodesk.readers.records.repeats import REPEATS
from hydrodesk.readers.tables.cells import SEPARATORS
from hydrodesk.readers.tables.dates import CALENDARS, DATE_ORDERS
from hydrodesk.readers.tables.quantities import POWER_UNITS
from hydrodesk.readers.tables.text import CODE_PAGES
from hydrodesk.readers.tables.values import DECIMALS


def parser_of(command: str) -> Parser:
    return {"inspect": _inspect, "run": _run, "inputs": _inputs, "validate": _validate}[command]()


def _inputs() -> Parser:
    return Parser(prog="hydrodesk inputs", description=tr("List the keys that --set takes."))


def _validate() -> Parser:
    parser = Parser(prog="hydrodesk validate", description=tr("Recompute the published figures."))
    parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
    return parser


def _inspect() -> Parser:
    parser = Parser(prog="hydrodesk inspect", description=tr("Say how a file is read."))
    parser.add_argument("file", type=Path)
    parser.add_argument("--as", dest="kind", choices=list(FILE_KINDS), required=True, help=tr("what the file holds"))
    _add_reading(parser)
    return parser


def _run() -> Parser:
    # Loaded only now, since the other commands need no study.
    from hydrodesk.studies.listing import STUDIES

    parser = Parser(prog="hydrodesk run", description=tr("Run a study on a project, an example or the defaults."))
    parser.add_argument("study", choices=list(STUDIES))
    parser.add_argument("project", nargs="?", type=Path)
    parser.add_argument("--example", choices=list(EXAMPLES))
    for kind in (kind for kind in FILE_KINDS.values() if kind.flag):
        parser.add_argument(kind.flag, dest=f"{kind.name}_file", type=Path, metavar="FILE", help=tr(kind.help))
    parser.add_argument(
        "--set", action="append", default=[], metavar="KEY=VALUE", help=tr("an input; see “hydrodesk inputs”")
    )
    parser.add_argument("--seed", metavar="N", help=tr("the seed of a search or of the risk draws"))
    parser.add_argument("--save", type=Path, metavar="PROJECT", help=tr("save the project with its result"))
    parser.add_argument(
        "--report", type=Path, metavar="FILE", help=tr("write the whole project's report, as .pdf or .xlsx")
    )
    _add_reading(parser)
    return parser


def _add_reading(parser: Parser) -> None:
    reading = parser.add_argument_group(tr("answers about a file, where it leaves them open"))
    own: dict[str, dict[str, None]] = defaultdict(dict)
    for option, values in (pair for kind in FILE_KINDS.values() for pair in kind.choices.items()):
        own[option] |= dict.fromkeys(load(values))
    reading.add_argument(
        "--unit",
        action="append",
        choices=[*own["unit"], *POWER_UNITS],
        default=[],
        help=tr("the unit of the values; repeat it for several files"),
    )
    choices: dict[str, Collection[str]]
    choices = {"date_order": DATE_ORDERS, "decimal": DECIMALS, "separator": SEPARATORS, "encoding": CODE_PAGES}
    choices |= {"spikes": ANSWERS, "zeros": ANSWERS, "repeats": REPEATS, "calendar": CALENDARS, **own}
    for option, name in OPTION_NAMES.items():
        if option != "unit":
            reading.add_argument(flag_of(option), dest=option, choices=choices.get(option), help=tr(name))
    parser.add_argument("--json", action="store_true", help=tr("print the result as JSON"))
