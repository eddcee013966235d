"""The terms that a report uses, explained."""

import re
from collections.abc import Sequence

from hydrodesk.i18n import N_, plain, tr
from hydrodesk.report.content import Section, Topic

# fmt: off
_TERMS = {
    N_("Break-even tariff"): N_("The first year's price of a kWh at which the project just earns the return asked."),
    N_("Capacity factor"): N_("The year's energy, as a share of what full power all year would give."),
    N_("Design flow"): N_("The flow that the turbines take at full power."),
    N_("DSCR"): N_(
        "Debt service cover ratio: a year's income less upkeep and charges, before tax, over that year's loan payment. "
        "Under 1, the plant cannot pay its loan."),
    N_("Equity"): N_("The money that the owner puts in."),
    N_("Firm power"): N_("The power that the plant still gives at low water."),
    N_("Forebay"): N_("The tank that feeds the penstock."),
    N_("IRR"): N_("Internal rate of return: the yearly interest that the money put in earns."),
    N_("kWh"): N_("The energy of one kilowatt (kW) for an hour. A MWh is a thousand kWh, and a GWh a million."),
    N_("kWp"): N_("The power of solar panels in full sun, in kilowatts."),
    N_("LCOE"): N_(
        "Levelised cost of energy: what a kWh costs the owner over the project's life, with any loan and tax."),
    N_("Lifetime cost"): N_("Purchases, renewals, upkeep and fuel over the project's life, in today's money."),
    N_("LLCR"): N_("Loan life cover ratio: the cash of all the loan's years, discounted, over the amount owed."),
    N_("MAPE"): N_("The mean error of a cost formula on real plants, in per cent."),
    N_("Net head"): N_("The height that the water falls (the gross head), less what friction takes on the way."),
    N_("NPV"): N_(
        "Net present value: all that the owner receives less all that the owner pays, with later years counting for "
        "less. Above zero, the project earns more than the return asked."),
    N_("P90"): N_("A cautious figure, with nine chances in ten of being reached. P50 has one in two, P10 one in ten."),
    N_("Penstock"): N_("The pipe that takes the water down to the turbine."),
    N_("Q95"): N_("The flow that the river exceeds 95 % of the time. Q50 is exceeded half of the time."),
    N_("Residual flow"): N_("The water that must stay in the river, for nature and for other users."),
    N_("Run-of-river"): N_("Without a reservoir: the plant uses the water as it comes."),
    N_("Weibull"): N_("A curve of how often each wind speed occurs. The larger its k, the steadier the wind."),
}
# fmt: on


def glossary(sections: Sequence[Section]) -> Section:
    words = "\n".join(text for section in sections for text in section.texts())
    topics = [Topic(tr(term), tr(meaning)) for term, meaning in _TERMS.items()]
    used = [each for each in topics if re.search(rf"\b{re.escape(each.name)}\b", words, re.IGNORECASE)]
    return Section(tr("Glossary"), topics=sorted(used, key=lambda each: plain(each.name)))
