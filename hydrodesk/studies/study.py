"""How a study is declared, once. The command line, the Python interface, the lessons and the report read this."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from pydantic import JsonValue

from hydrodesk.models.arrays import Floats
from hydrodesk.project.document import Project
from hydrodesk.results import Column, Figure, Result, Table, most_serious_first
from hydrodesk.studies.search import Search
from hydrodesk.studies.staleness import changed_keys

Values = dict[str, object]
# The result, and the values by key that are not among its figures.
Described = tuple[Result, Values]


class Outcome(NamedTuple):
    """`project` has the result of any search in it."""

    project: Project
    result: Result
    values: Values


@dataclass(frozen=True)
class Searching:
    """A study's search: how it starts, what it depends on, and how its result enters the project.

    The self-test runs it once after entering each of its `rehearsals`, which make it short.
    """

    start: Callable[[Project], Search[Any, Any]]
    inputs: Callable[[Project], Mapping[str, JsonValue]]
    keep: Callable[[Project, Any], Project]
    rehearsals: Sequence[Mapping[str, object]]


@dataclass(frozen=True)
class Study:
    """`describe` never searches: it reads the saved result, which has the study's name in `Project.results`.

    `method` is the report's account of it. A lesson may ask for any of its figures, or of `lesson_figures`.
    `section` holds its inputs, where that is not its name.
    """

    name: str
    title: str
    describe: Callable[[Project], Described]
    method: str = ""
    search: Searching | None = None
    lesson_figures: Callable[[Project], Sequence[Figure]] | None = None
    section: str = ""

    def __call__(self, project: Project, on_generation: Callable[[int, int], object] | None = None) -> Outcome:
        """Run it, search and all. `on_generation` hears each generation's number and the number planned."""
        if self.search:
            search, history = self.search.start(project), []
            for number, snapshot in enumerate(search.steps()):
                history.append(snapshot)
                if on_generation:
                    on_generation(number, search.generations)
            project = self.search.keep(project, search.finish(history))
        result, values = self.describe(project)
        money = {"currency": project.money.currency, "price_year": project.money.price_year}
        return Outcome(project, result, values | money)

    def saved(self, project: Project) -> Any:
        """Its search's result, if there is one."""
        return getattr(project.results, self.name) if self.search else None

    def is_current(self, project: Project) -> bool:
        """False while its search has not been run with the inputs as they are."""
        if self.search is None:
            return True
        saved = self.saved(project)
        return saved is not None and not changed_keys(saved.inputs, self.search.inputs(project))


def by_key(result: Result, values: Mapping[str, object]) -> Values:
    """All that a script gets."""
    figures = {figure.key: figure.value for figure in result.figures}
    notices = [{"message": each.message, **asdict(each)} for each in most_serious_first(result.notices)]
    return {**figures, **values, "notices": notices}


def text_table(title: str, text: str) -> Table:
    return Table("", [Column(title, digits=None)], [[text]])


def with_gaps(values: Floats | None) -> list[float | None] | None:
    """JSON has no NaN."""
    return None if values is None else [None if math.isnan(value) else value for value in values.tolist()]
