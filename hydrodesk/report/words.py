"""What several parts of a report say alike."""

from hydrodesk.i18n import tr, tr_n
from hydrodesk.notices import warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.project.finance_inputs import Finance
from hydrodesk.report.content import Part
from hydrodesk.studies.automatic import effective
from hydrodesk.studies.cash import DSCR_HELP, LCOE_HELP
from hydrodesk.studies.results import Figure, Result, per_kwh


def keyed(result: Result) -> dict[str, Figure]:
    return {figure.key: figure for figure in result.figures}


def verdict(project: Project, npv: Figure, years: int) -> str:
    pays = tr("At a tariff of {tariff} {unit}, it earns more than the {rate} % asked over {years} years.")
    fails = tr("At a tariff of {tariff} {unit}, it does not earn the {rate} % asked over {years} years.")
    sentence = (fails if (npv.value or 0) < 0 else pays).format(
        tariff=rounded(effective(project, "finance.tariff"), 4),
        unit=per_kwh(project.money.currency),
        rate=rounded(project.finance.discount_pct, 4),
        years=years,
    )
    return " ".join([sentence, *_financing(project.finance)])


def _financing(finance: Finance) -> list[str]:
    """A grant or a loan changes the NPV and the IRR, so the page that shows them names it."""
    sentences = []
    if finance.grant_pct:
        sentences.append(tr("A grant pays {share} % of the investment.").format(share=rounded(finance.grant_pct, 4)))
    if finance.debt_pct:
        loan = tr_n(
            "The owner borrows {share} % of the outlay, at {rate} % over {count} year.",
            "The owner borrows {share} % of the outlay, at {rate} % over {count} years.",
            finance.debt_years,
        )
        texts = {"share": rounded(finance.debt_pct, 4), "rate": rounded(finance.interest_pct, 4)}
        sentences.append(loan.format(**texts, count=finance.debt_years))
    if finance.tax_pct:
        sentences.append(tr("Income is taxed at {rate} %.").format(rate=rounded(finance.tax_pct, 4)))
    return sentences or [tr("There is no grant, loan or tax.")]


def measures(project: Project) -> list[str]:
    """On paper there are no tooltips to say how these are defined."""
    return [tr(LCOE_HELP), *([tr(DSCR_HELP)] if project.finance.debt_pct else [])]


def left_out(title: str) -> Part:
    """In place of a result that no longer follows from the inputs."""
    message = tr("“{title}” is left out, because inputs have changed since it was run.")
    return Part(warnings=[warning(message.format(title=title))])
