"""The project's money and its financing."""

from typing import Annotated, Any, Literal

from pydantic import Field

from hydrodesk.clock import today
from hydrodesk.i18n import N_, tr
from hydrodesk.notices import InputError
from hydrodesk.project.declare import Choice, Currency, Flag, Frozen, Number, Rows
from hydrodesk.subjects.money.inputs.contract import Season, YearlyCharge, check_charges, check_seasons
from hydrodesk.subjects.money.inputs.rates import EURO, YEAR_RANGE, Rate, check_rates, nearest_rate

LONGEST_CONSTRUCTION = 6
_YEARLY = N_("%/yr")
_YEARS = N_("years")
_SOLD: dict[str, Any] = {
    "when": ("demand.source", lambda source: source != "own"),
    "or_when": ("demand.isolated", lambda is_isolated: not is_isolated),
}


def this_year() -> int:
    return today().year


def grace_conflict(finance: "Finance") -> InputError | None:
    if finance.grace_years < finance.debt_years:
        return None
    cause = tr("The grace counts within the loan's {years} years, and leaves none to repay in.")
    return InputError(cause.format(years=finance.debt_years), "finance.grace_years", cure=tr("Shorten it."))


# fmt: off


class Money(Frozen):
    currency: Annotated[str, Currency(N_("Currency"), N_("Changing it converts every amount."))] = EURO
    price_year: Annotated[int, Number(
        N_("Price year"), N_("Every amount, the tariff too, is brought to the prices of this year."),
        *YEAR_RANGE, whole=True)] = Field(default_factory=this_year)
    escalation_pct: Annotated[float, Number(
        N_("Cost escalation"), N_("The yearly rise, in euro prices, that brings amounts to the price year."),
        -5, 30, _YEARLY)] = 2.5
    rates: Annotated[tuple[Rate, ...], Rows(
        N_("Exchange rates"),
        N_("Yearly means from the European Central Bank, or else the rates of one day in that year. Change any, or "
           "add one in an empty row. The nearest year stands in for one that is missing."),
        Rate, check_rates, assumption=False)] = ()

    def check_rate(self, currency: str) -> None:
        """Raises an InputError for a currency that has none."""
        nearest_rate(self.rates, currency, self.price_year)


class Finance(Frozen):
    tariff: Annotated[float | None, Number(
        N_("Tariff"),
        N_("What each delivered kWh earns in the first year. Left empty, the worth of 0.10 euros of 2026."),
        0, 1e9, "{currency}/kWh", **_SOLD)] = None
    discount_pct: Annotated[float, Number(
        N_("Discount rate"), N_("The return that the owner asks. If your prices rise with inflation, include it here."),
        0, 50, "%")] = 8.0
    years: Annotated[int, Number(
        N_("Project life"), N_("The years of operation that count."), 1, 100, _YEARS, whole=True)] = 30
    om_pct: Annotated[float, Number(
        N_("Yearly upkeep"), N_("The first year's operation and maintenance, as a share of the investment."),
        0, 30, "%")] = 2.5
    grant_pct: Annotated[float, Number(
        N_("Grant"), N_("The share of the investment that is given."), 0, 100, "%")] = 0.0
    debt_pct: Annotated[float, Number(
        N_("Debt"), N_("The share that is borrowed, of what the grant leaves to pay."), 0, 100, "%")] = 0.0
    interest_pct: Annotated[float, Number(
        N_("Interest rate"), N_("The rate on debt. The cost formulas also use it for interest during construction."),
        0, 50, "%")] = 6.0
    debt_years: Annotated[int, Number(
        N_("Loan term"), N_("From the start of operation to the last payment."),
        1, 100, _YEARS, whole=True, when=("finance.debt_pct", bool))] = 10
    grace_years: Annotated[int, Number(
        N_("Grace"), N_("The first years of operation, in which only interest is paid. They count within the term."),
        0, 99, _YEARS, whole=True, when=("finance.debt_pct", bool), conflict=grace_conflict)] = 0
    repayment: Annotated[Literal["annuity", "equal_principal"], Choice(
        N_("Repayment"), N_("With equal principal the first payments are the largest."),
        {"annuity": N_("Equal payments"), "equal_principal": N_("Equal principal")},
        when=("finance.debt_pct", bool))] = "annuity"
    target_dscr: Annotated[float, Number(
        N_("Target cover"), N_("The lowest DSCR that the lender accepts at the P90 energy."),
        1, 5, when=("finance.debt_pct", bool), searched=False)] = 1.3
    tax_pct: Annotated[float, Number(
        N_("Income tax"), N_("On income less running costs, interest and depreciation. Losses are carried forward."),
        0, 90, "%")] = 0.0
    tax_holiday_years: Annotated[int, Number(
        N_("Tax holiday"), N_("The first years of operation, without tax. Their profits still use up earlier losses."),
        0, 100, _YEARS, whole=True, when=("finance.tax_pct", bool))] = 0
    depreciation_years: Annotated[int, Number(
        N_("Depreciation"), N_("The investment less the grant is written off evenly over these years."),
        1, 100, _YEARS, whole=True, when=("finance.tax_pct", bool))] = 20
    tariff_rise_pct: Annotated[float, Number(
        N_("Tariff rise"), N_("The yearly rise of the tariff."), -10, 30, _YEARLY)] = 0.0
    tariff_rise_years: Annotated[int | None, Number(
        N_("Number of rises"), N_("After so many yearly rises the tariff stays as it is. Left empty, they never end."),
        0, 100, whole=True, when=("finance.tariff_rise_pct", bool))] = None
    tariff_rise_linear: Annotated[bool, Flag(
        N_("Tariff in equal steps"), N_("Each rise is a share of the first tariff, instead of compounding."),
        when=("finance.tariff_rise_pct", bool))] = False
    om_rise_pct: Annotated[float, Number(
        N_("Upkeep rise"), N_("The yearly rise of operation, maintenance and overhauls."), 0, 30, _YEARLY)] = 0.0
    om_rise_linear: Annotated[bool, Flag(
        N_("Upkeep in equal steps"), N_("Upkeep rises by the same amount each year instead of compounding."),
        when=("finance.om_rise_pct", bool))] = False
    rise_from_year_1: Annotated[bool, Flag(
        N_("Rise from year 1"), N_("As in RETScreen. Otherwise prices first rise in year 2, as in SAM."))] = False
    overhaul_pct: Annotated[float, Number(
        N_("Overhaul"), N_("The cost of each periodic overhaul, as a share of the investment."), 0, 100, "%")] = 0.0
    overhaul_years: Annotated[int, Number(
        N_("Overhaul every"), N_("None falls in the project's last year."),
        1, 100, _YEARS, whole=True, when=("finance.overhaul_pct", bool))] = 15
    co2_kg_kwh: Annotated[float | None, Number(
        N_("CO₂ replaced"),
        N_("What the supply that the plant replaces emits. Left empty, 0.5, or 0.8 for an isolated grid's diesel."),
        0, 3, "kg/kWh", searched=False)] = None
    seasons: Annotated[tuple[Season, ...], Rows(
        N_("Seasonal tariffs"),
        N_("Months are numbered from 1 to 12, and a season may run over the new year. Other months earn the plain "
           "tariff. Leave the share of the energy empty, unless the flows or the wind have no months."),
        Season, check_seasons, assumption=False, **_SOLD)] = ()
    charges: Annotated[tuple[YearlyCharge, ...], Rows(
        N_("Royalties and charges"),
        N_("Yearly costs besides the upkeep, such as royalties, insurance, land or a wage. Fill in only the cells "
           "that apply. The years are those of operation."),
        YearlyCharge, check_charges, assumption=False)] = ()
    construction_years: Annotated[int, Number(
        N_("Construction"),
        N_("The investment, grant and debt come in so many equal yearly parts. Interest meanwhile adds to the loan."),
        1, LONGEST_CONSTRUCTION, _YEARS, whole=True)] = 1
    residual_pct: Annotated[float, Number(
        N_("Residual value"), N_("The share of the investment that is received, untaxed, at the end of the last year. "
        "It replaces what is left of the parts' lives."),
        0, 100, "%")] = 0.0
