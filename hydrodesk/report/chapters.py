"""What a subject contributes to the report."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError, Notice, warning
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.project.origin import Origin
from hydrodesk.report.content import Part, Section
from hydrodesk.results import Table
from hydrodesk.studies.study import Study


@dataclass(frozen=True)
class Dossier:
    """The chapters on one thing, such as the hydro plant, which several subjects may write in turn.

    Where the inputs give out, the first page says `incomplete` with the reason, and `input_keys` are still listed.
    """

    name: str
    is_wanted: Callable[[Project], object]
    incomplete: str
    input_keys: Sequence[str] = ()


class Chapter(NamedTuple):
    """One that `stands_alone` is written even if one before it could not be."""

    dossier: Dossier
    write: Callable[[Project], Part]
    stands_alone: bool = False


@dataclass(frozen=True)
class Annex:
    """For the appendix: more inputs, where the data came from, those that were typed, and how they were treated."""

    input_keys: Sequence[str] = ()
    input_tables: Sequence[Table] = ()
    origins: Sequence[str] = ()
    data_tables: Sequence[Table] = ()
    methods: Sequence[str] = ()
    method_tables: Sequence[Table] = ()


@dataclass(frozen=True)
class Contribution:
    """`annex` is given the keys of the inputs that the chapters rest on. `terms` are for the glossary."""

    chapters: Sequence[Chapter] = ()
    annex: Callable[[Project, Sequence[str]], Annex] = lambda *_: Annex()
    terms: Mapping[str, str] = field(default_factory=dict)


class Arrangement(NamedTuple):
    """The parts in their order, with page one's warnings."""

    decision: Sequence[Section]
    warnings: Sequence[Notice]
    sections: Sequence[Section]
    parts: Sequence[Part]


def parts_of(project: Project, chapters: Sequence[Chapter]) -> list[Part]:
    """One dossier's, as far as the inputs go."""
    parts, has_failed = [], False
    for dossier, write, stands_alone in chapters:
        if not dossier.is_wanted(project) or (has_failed and not stands_alone):
            continue
        try:
            parts.append(write(project))
        except InputError as error:
            has_failed, reason = True, error.cause or tr("An input is still missing.")
            notice = warning(tr(dossier.incomplete).format(reason=reason), cure=error.cure)
            parts.append(Part(warnings=[notice], input_keys=dossier.input_keys))
    return parts


def left_out(title: str) -> Part:
    """In place of a result that no longer follows from the inputs."""
    message = tr("“{title}” is left out, because inputs have changed since it was run.")
    return Part(warnings=[warning(message.format(title=title))])


def study_part(study: Study, project: Project, section: Callable[[str], Section], *more_keys: str) -> Part:
    """A study's section under its title, with its method, inputs and seed. A search must have a current result."""
    title, seed = tr(study.title), f"{study.name}.seed"
    if not study.is_current(project):
        return left_out(title) if study.saved(project) else Part()
    return Part(
        sections=[section(title)],
        input_keys=[f"{study.name}.", *more_keys],
        methods=[tr(study.method)],
        seeds=[(title, project.value(seed))] if seed in INPUTS else [],
    )


def source_text(origin: Origin | None) -> str:
    if origin and origin.file:
        return origin.text()
    return (
        tr("Generated, not measured.")
        if origin and origin.synthetic
        else tr("Typed in.", on_paper="Given by the author.")
    )
