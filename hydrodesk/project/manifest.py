"""How a subject says what it brings. A manifest loads before the window shows, so it only points to what is heavy."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any, TypeAlias

from hydrodesk.project.base import ProjectBase
from hydrodesk.project.declare import Frozen

if TYPE_CHECKING:
    from hydrodesk.project.document import Project

# A module under `subjects` and a name in it, such as "wind.pages.tab:WindTab". It loads on first use.
Ref: TypeAlias = str


def load(ref: Ref) -> Any:
    return resolve_name(f"hydrodesk.subjects.{ref}")


@dataclass(frozen=True)
class Tab:
    """`widget` is a `StudyTab`, and `guide` its page of the manual. A project opens on the first that `suits` it."""

    name: str
    title: str
    widget: Ref
    guide: str = "window"
    suits: "Callable[[Project], object]" = lambda _: False


@dataclass(frozen=True)
class Page:
    """A `GuestPage`, which follows the pages of another subject's tab."""

    tab: str
    title: str
    widget: Ref


@dataclass(frozen=True)
class Example:
    """Its file is in resources/examples, and `tab` is where it has most to show."""

    title: str
    summary: str
    tab: str
    is_from_paper: bool = False


@dataclass(frozen=True)
class FileKind:
    """One that can be imported. `read` takes a source, its answers and the project, and gives an `Imported`."""

    name: str
    title: str
    read: Ref
    _: KW_ONLY
    # The record or input that it fills.
    key: str = ""
    # The quantity in such a record, as `readers.words.quantities` names it. It picks a workbook's sheet.
    holds: str = ""
    # Its entry in the File menu, the endings that give it away, and the button for a file that proves to be one.
    menu: str = ""
    suffixes: tuple[str, ...] = ()
    offer: str = ""
    # The flag of `hydrodesk run` with its help, and an input that will do in its place.
    flag: str = ""
    help: str = ""
    or_input: str = ""
    # The values that its own questions take, by option.
    choices: Mapping[str, Ref] = field(default_factory=dict)
    # Among several files, `--column` is for the running study's, and never for one that `has_own_flags`.
    study: str = ""
    has_own_flags: bool = False
    # Its own options, each with the general flag that answers it while it is that main file.
    general_flags: Mapping[str, str] = field(default_factory=dict)
    # Puts a Python value that is no path into a project, by its answers.
    enter_value: Ref = ""
    # The choices that keep its data from counting in a project, each with the value that would let them.
    overruled_by: "Callable[[Project], Mapping[str, object]]" = lambda _: {}
    # Takes its data out, where more is needed than an empty record.
    clear: "Callable[[Project], Project] | None" = None
    # Where the window adds the file to the user's own work at `key`, the command line replaces that work. It first
    # makes room, and refuses with `loss` to save over the work.
    make_room: "Callable[[Project], Project]" = lambda project: project
    loss: str = ""


@dataclass(frozen=True, kw_only=True)
class Subject:
    """One that `leads` has its tab, guide and studies listed first."""

    leads: bool = False
    # Its inputs and records, and its searches' results. The project inherits both.
    fields: type[ProjectBase] | None = None
    results: type[Frozen] | None = None
    # The names of its records, and of whatever else can put a search out of date.
    labels: Mapping[str, str] = field(default_factory=dict)
    # Keys that a script may use for another subject's inputs.
    other_names: Mapping[str, str] = field(default_factory=dict)
    # The inputs that others are read by, such as the currency.
    entered_first: Sequence[str] = ()
    # Its `Defaults`, its `Options`, and a sequence of `Study`.
    defaults: Ref = ""
    options: Ref = ""
    studies: Ref = ""
    # Its `Contribution` to the report. One subject also arranges the whole: see `report.compose`.
    report: Ref = ""
    arranges_report: Ref = ""
    # One subject gives the ledger of a project of several parts: see `money.ledger`.
    whole_project: Ref = ""
    # Its published figures: functions that yield checks, by source.
    checks: Ref = ""
    # Gives the notices for a project in an older format: the figures that corrected methods change.
    corrections: Ref = ""
    file_kinds: Sequence[FileKind] = ()
    # By another subject's kind of file: what adds its own share of such a file. It is given the `Imported` too.
    also_takes: Mapping[str, Ref] = field(default_factory=dict)
    examples: Mapping[str, Example] = field(default_factory=dict)
    tabs: Sequence[Tab] = ()
    pages: Sequence[Page] = ()
    # By key: an input's own row in a form, and what gives the input to show in this one's place.
    rows: Mapping[str, Ref] = field(default_factory=dict)
    stand_ins: Mapping[str, Ref] = field(default_factory=dict)
    # The heading of a page that still lacks one of its records, by key.
    beginnings: Mapping[str, str] = field(default_factory=dict)
    # By key, the lists of which a lesson can ask for so many entries, each with its reminder.
    counted: Mapping[str, str] = field(default_factory=dict)
    # Its pages of the manual.
    guides: Sequence[str] = ()
    methods: Sequence[str] = ()
    # Steps of the self-test, by title. Each takes a project and a folder, and gives the project for the next.
    self_test: Mapping[str, Ref] = field(default_factory=dict)
