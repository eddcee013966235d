"""A lesson's steps, done without the window."""

from dataclasses import dataclass
from functools import cached_property

import hydrodesk
from hydrodesk.lessons.lesson import read_lesson
from hydrodesk.paths import RESOURCES
from hydrodesk.project.declare import Number
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.studies.listing import STUDIES
from hydrodesk.studies.study import by_key


@dataclass
class State:
    """The project after a step. `state["energy"]` is that study's values, with any search as it was left."""

    project: Project

    @cached_property
    def _values(self):
        return {}

    def __getitem__(self, study):
        if study not in self._values:
            self._values[study] = by_key(*STUDIES[study].describe(self.project))
        return self._values[study]

    def but(self, changes, search=None):
        project = hydrodesk.change(self.project, changes)
        return State(STUDIES[search](project).project if search else project)

    def says(self, study, words):
        return any(words in notice["message"] for notice in self[study]["notices"])


def states_of(name, by_hand=None):
    """The state after each step, the introduction's first. `by_hand` has what a step asks for in words."""
    lesson = read_lesson(RESOURCES / "lessons" / "en" / f"{name}.md")
    project, states, linked = hydrodesk.example(lesson.example), [], set()
    for number, step in enumerate(lesson.steps):
        project = (by_hand or {}).get(number, lambda same: same)(project)
        linked |= {place.partition("/")[2] for place in step.places}
        if answer := step.answer:
            for key in answer.needs:
                if key in linked:
                    text = answer.needs[key]
                    project = project.with_value(key, float(text) if isinstance(INPUTS[key], Number) else text)
            if not (study := STUDIES[answer.study]).is_current(project):
                project = study(project).project
            assert answer.figure(project).value is not None
        states.append(State(project))
    return states
