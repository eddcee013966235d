"""The Summary, declared."""

from dataclasses import asdict, replace

from hydrodesk.i18n import N_
from hydrodesk.project.document import Project
from hydrodesk.results import Figure
from hydrodesk.studies.study import Described, Study, text_table
from hydrodesk.subjects.summary.outlook import loss_percent
from hydrodesk.subjects.summary.plants import summary_of
from hydrodesk.subjects.summary.result import steps_table


def _summary(project: Project) -> Described:
    summary = summary_of(project)
    values = summary.values | {"verdict": summary.verdict, "sentence": summary.text}
    values["next_steps"] = list(map(asdict, summary.steps))
    tables = [text_table(summary.subject, summary.text), steps_table(summary.steps, project.money_unit)]
    return replace(summary.result, tables=tables), values


def _lesson_figures(project: Project) -> list[Figure]:
    """With the ends of the ranges and the chance of a loss, rounded as the Summary words them."""
    result, values = _summary(project)
    figures = list(result.figures)
    for figure in result.figures:
        for key in (f"{figure.key}_low", f"{figure.key}_high"):
            if isinstance(end := values.get(key), float):
                figures.append(replace(figure, key=key, value=end))
    if isinstance(chance := values.get("loss_probability"), float):
        figures.append(Figure("loss_pct", "", loss_percent(chance), "%"))
    return figures


SUMMARY = Study(
    "summary",
    N_("Summary"),
    _summary,
    N_(
        "Verdict: promising means a chance of a loss of 25 % or less, with no serious shortfall and the loan covered "
        "at P90; unpromising, 75 % or more; undecided, that the tariff is assumed. Each range holds four cases in five."
    ),
    lesson_figures=_lesson_figures,
)
STUDIES = [SUMMARY]
