"""The sentences that open the chapters on finance and on risk, for any kind of plant."""

from collections.abc import Mapping

from hydrodesk.i18n import tr
from hydrodesk.models.cover import dscr
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.content import CashCase
from hydrodesk.report.prose import amount, joined, listed, said, years
from hydrodesk.results import Figure
from hydrodesk.subjects.costing.risk import draws_load


def finance_opening(project: Project, case: CashCase, shown: Mapping[str, Figure]) -> list[str]:
    flows, terms = case.flows(), case.terms
    sources = {
        tr("{amount} from the owner"): float(flows.equity[0]),
        tr("{amount} as a grant"): case.investment * terms.grant,
        tr("{amount} as a loan"): float(flows.debt[0]),
    }
    parts = [text.format(amount=amount(project, value, 3)) for text, value in sources.items() if value]
    funds = tr("Building it takes {sources}.").format(sources=listed(parts)) if parts else ""
    first = terms.construction_years
    year = tr("In its first year the plant earns {income}, and costs {running} to run.").format(
        income=amount(project, float(flows.income[0, first]), 3),
        running=amount(project, float(flows.running[0, first]), 3),
    )
    npv = float(flows.npv[0])
    worth = tr("Over {years}, the owner gains {npv} beyond the {rate} % return asked: this is the NPV.")
    if npv < 0:
        worth = tr("Over {years}, the owner falls {npv} short of the {rate} % return asked: this is the NPV.")
    worth = worth.format(years=years(terms.years), npv=amount(project, abs(npv), 3), rate=rounded(100 * terms.discount))
    irr = shown["irr_pct"]
    earns = tr("The owner's money earns {irr} a year (IRR).").format(irr=said(irr)) * ((irr.value or 0) > 0)
    trust = tr("These figures hold if the cost and the energy come out as estimated.")
    return list(filter(None, [joined(funds, year, worth, earns, trust), _cover(project, case)]))


def _cover(project: Project, case: CashCase) -> str:
    usual, lean = case.flows(), case.flows(lean=True)
    if not (due := usual.debt_service[0] > 0).any():
        return ""
    covers = dscr(lean)[due]
    text = tr(
        "The loan's largest yearly payment is {payment}. At the P90 energy the cover (DSCR) is lowest in year {year} "
        "of operation, at {cover}."
    ).format(
        payment=amount(project, float(usual.debt_service[0].max()), 3),
        year=int(case.terms.year[due][covers.argmin()]),
        cover=rounded(float(covers.min())),
    )
    count, target = int((covers.round(9) < case.target_dscr).sum()), rounded(case.target_dscr)
    missed = tr("It is under the target of {target} for {years}.").format(target=target, years=years(count))
    return joined(text, missed if count else tr("It meets the target of {target} in every year.").format(target=target))


def risk_opening(project: Project, shown: Mapping[str, Figure]) -> str:
    text = tr(
        "The project was worked out {draws} times, each time with the cost, the energy and the tariff drawn at random "
        "within their ranges. In four cases out of five the NPV lies between {low} and {high}, and in {loss} % of them "
        "all it is below zero. Delays, a lost permit or a buyer who does not pay are not among these cases."
    )
    text += " " + tr("The village's load is drawn at random too.") if draws_load(project) else ""
    return text.format(
        draws=rounded(project.risk.draws, 9),
        low=amount(project, shown["npv_p90"].value),
        high=amount(project, shown["npv_p10"].value),
        loss=rounded(shown["loss_pct"].value or 0, 2),
    )
