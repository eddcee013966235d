"""Whether a mini-grid can pay its loan. Its cost and NPV do not depend on that."""

from collections.abc import Sequence
from dataclasses import dataclass

from hydrodesk.project.document import Project
from hydrodesk.subjects.minigrid.design import Design, sold_kwh
from hydrodesk.subjects.minigrid.site import sells_nothing
from hydrodesk.subjects.money.appraiser import Appraiser
from hydrodesk.subjects.money.defaults import tariff_of


@dataclass(frozen=True)
class Cover:
    """What upkeep, fuel and saving for renewals leave of the income, over the largest payment. Named as in JSON."""

    lowest_dscr: float
    p90_lowest_dscr: float
    max_debt_pct: float


def cover_of(project: Project, design: Design, lean_years: Sequence[Design]) -> Cover | None:
    """None without a loan, or where nothing is sold."""
    finance = project.finance
    terms = Appraiser(project, years=max(design.prices.years, finance.debt_years)).terms
    payment = terms.debt * (1 - terms.grant) * design.investment * float(terms.loan.payment.max())
    if not payment or sells_nothing(project):
        return None
    covers = [
        (tariff_of(project) * sold_kwh(project, each) - each.running_cost) / payment for each in (design, *lean_years)
    ]
    most_pct = finance.debt_pct * min(covers) / finance.target_dscr
    return Cover(float(covers[0]), float(min(covers)), float(min(max(most_pct, 0), 100)))
