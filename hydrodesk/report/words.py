"""What several parts of a report say alike."""

from hydrodesk.i18n import tr
from hydrodesk.notices import warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.content import Part
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.results import Figure, Result, per_kwh


def keyed(result: Result) -> dict[str, Figure]:
    return {figure.key: figure for figure in result.figures}


def verdict(project: Project, npv: Figure, years: int) -> str:
    pays = tr("At a tariff of {tariff} {unit}, it earns more than the {rate} % asked over {years} years.")
    fails = tr("At a tariff of {tariff} {unit}, it does not earn the {rate} % asked over {years} years.")
    return (fails if (npv.value or 0) < 0 else pays).format(
        tariff=rounded(effective(project, "finance.tariff"), 4),
        unit=per_kwh(project.money.currency),
        rate=rounded(project.finance.discount_pct, 4),
        years=years,
    )


def left_out(title: str) -> Part:
    """In place of a result that no longer follows from the inputs."""
    message = tr("“{title}” is left out, because inputs have changed since it was run.")
    return Part(warnings=[warning(message.format(title=title))])
