"""What several parts of a report say alike."""

from collections.abc import Callable
from dataclasses import replace

from hydrodesk.i18n import tr, tr_n
from hydrodesk.notices import InputError, warning
from hydrodesk.numerals import rounded
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.report.content import CashCase, Part, Section
from hydrodesk.results import Figure, Result, keyed, per_kwh
from hydrodesk.studies.study import Study
from hydrodesk.subjects.money.cash_result import LCOE_HELP
from hydrodesk.subjects.money.defaults import tariff_of
from hydrodesk.subjects.money.inputs.finance import Finance
from hydrodesk.subjects.money.loan_result import DSCR_HELP, LOAN_KEYS, funds_table
from hydrodesk.subjects.money.report.finance import finance_opening


def verdict(project: Project, npv: Figure, years: int) -> str:
    pays = tr("At a tariff of {tariff} {unit}, it earns more than the {rate} % asked over {years} years.")
    fails = tr("At a tariff of {tariff} {unit}, it does not earn the {rate} % asked over {years} years.")
    sentence = (fails if (npv.value or 0) < 0 else pays).format(
        tariff=rounded(tariff_of(project), 4),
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


def finance_section(title: str, project: Project, case: CashCase, result: Result) -> Section:
    """`result` is a cash flow's. The funds and the loan come before the long table, and the workbook has that live."""
    cash, *financing = result.tables
    unsaid = {"investment_low", "investment_high"}
    unsaid |= set() if case.terms.grant else {"grant"}
    unsaid |= set() if case.terms.debt else set(LOAN_KEYS)
    figures = [figure for figure in result.figures if figure.key not in unsaid]
    funds = financing or [funds_table(project, case.investment, case.flows())]
    shown = replace(result, figures=figures, tables=[*funds, cash])
    return Section(title, shown, finance_opening(project, case, keyed(result)), funds)


def measures(project: Project) -> list[str]:
    """On paper there are no tooltips to say how these are defined."""
    return [tr(LCOE_HELP), *([tr(DSCR_HELP)] if project.finance.debt_pct else [])]


def reason(error: InputError) -> str:
    """An error that only asks for an input has nothing left for the reader."""
    return str(error) or tr("An input is still missing.")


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
