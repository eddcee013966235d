"""A lesson's file to its steps. docs/lessons.md describes the format."""

import re
from dataclasses import dataclass
from pathlib import Path

from hydrodesk.i18n import tr
from hydrodesk.lessons.answers import Answer
from hydrodesk.notices import InputError
from hydrodesk.project.disk import read_bytes
from hydrodesk.project.examples import EXAMPLES
from hydrodesk.readers.tables.text import decode, encoding_of

_COMMENT = re.compile(r"<!--.*?-->", re.DOTALL)
_EXAMPLE = re.compile(r"<!--\s*example:\s*(\S+)\s*-->")
_QUESTION = re.compile(r"((?:^>.*\n)+)\s*<!--\s*answer:(.*?)-->", re.MULTILINE)
_LINK = re.compile(r"\[([^\]]*)\]\(go:([^)]*)\)")


@dataclass(frozen=True)
class Step:
    """The `explanation` is shown once the question is answered."""

    title: str
    text: str
    question: str = ""
    answer: Answer | None = None
    explanation: str = ""

    @property
    def places(self) -> list[str]:
        """Where its links lead."""
        return [place for _, place in _LINK.findall(self.text)]


@dataclass(frozen=True)
class Lesson:
    """The first step is the introduction, and bears the lesson's title."""

    example: str | None
    steps: tuple[Step, ...]

    @property
    def title(self) -> str:
        return self.steps[0].title

    def handout(self) -> str:
        """Markdown to print, with a line for each answer, and the explanations at the end."""
        parts, steps = [f"# {self.title}", self.steps[0].text], list(enumerate(self.steps[1:], 1))
        for number, step in steps:
            parts += [
                f"## {number}. {step.title}",
                step.text,
                f"**{step.question}** " + "\\_" * 24 if step.question else "",
            ]
        parts += [
            f"## {tr('Explanations')}",
            *(f"**{number}.** {step.explanation}" for number, step in steps if step.explanation),
        ]
        return _LINK.sub(r"*\1*", "\n\n".join(filter(None, parts)))


def read_lesson(path: Path) -> Lesson:
    data = read_bytes(path)
    text = decode(data, encoding_of(data))
    _, *parts = re.split(r"^##? +(.+)\n", text + "\n", flags=re.MULTILINE)
    if len(parts) < 4:
        message = tr("“{name}” is no lesson. It needs a title after “#”, and steps after “##”.")
        raise InputError(message.format(name=path.name))
    example = match[1] if (match := _EXAMPLE.search(text)) else None
    if example and example not in EXAMPLES:
        message = tr("There is no example “{name}”. Use one of: {names}.")
        raise InputError(message.format(name=example, names=", ".join(EXAMPLES)))
    return Lesson(example, tuple(map(_step, parts[::2], parts[1::2])))


def _step(title: str, body: str) -> Step:
    def shown(text: str) -> str:
        return _COMMENT.sub("", text).strip()

    if not (match := _QUESTION.search(body)):
        return Step(title.strip(), shown(body))
    question = " ".join(line.lstrip("> ") for line in match[1].splitlines())
    return Step(title.strip(), shown(body[: match.start()]), question, Answer.of(match[2]), shown(body[match.end() :]))
