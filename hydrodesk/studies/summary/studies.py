"""The Summary, declared."""

from dataclasses import asdict, replace

from hydrodesk.i18n import N_
from hydrodesk.project.document import Project
from hydrodesk.studies.base.study import Described, Study, by_key, text_table
from hydrodesk.studies.summary.plants import summarisers
from hydrodesk.studies.summary.result import Summary, steps_table


def _described(summary: Summary, project: Project) -> Described:
    values = summary.values | {"verdict": summary.verdict, "sentence": summary.text}
    values["next_steps"] = list(map(asdict, summary.steps))
    tables = [text_table(summary.subject, summary.text), steps_table(summary.steps, project.money_unit)]
    return replace(summary.result, tables=tables), values


def _summary(project: Project) -> Described:
    """Beside a hydro plant, the wind turbine's values are under "wind"."""
    (result, values), *others = (_described(each(project), project) for each in summarisers(project).values())
    for wind, its_values in others:
        values["wind"] = by_key(wind, its_values)
        result = replace(result, tables=[*result.tables, wind.tables[0]])
    return result, values


SUMMARY = Study(
    "summary",
    N_("Summary"),
    _summary,
    N_(
        "Verdict: promising means a chance of a loss of 25 % or less, with no serious shortfall and the loan covered "
        "at P90; unpromising, 75 % or more; undecided, that the tariff is assumed. Each range holds four cases in five."
    ),
)
