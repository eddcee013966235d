"""What the job runner and the command line need from any optimisation."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Protocol, TypeVar

from pydantic import JsonValue

Snapshot = TypeVar("Snapshot")
Outcome_co = TypeVar("Outcome_co", covariant=True)


class Search(Protocol[Snapshot, Outcome_co]):
    @property
    def generations(self) -> int: ...

    @property
    def inputs(self) -> Mapping[str, JsonValue]:
        """What the search started from, to tell later whether its result is out of date."""

    def steps(self) -> Iterator[Snapshot]:
        """Yield generation 0, the random start, and then one snapshot for each of `generations`."""

    def finish(self, history: Sequence[Snapshot]) -> Outcome_co:
        """The result so far. `history` is shorter than planned if the user stopped the run."""


def run_to_end(search: Search[Snapshot, Outcome_co]) -> Outcome_co:
    return search.finish(list(search.steps()))
