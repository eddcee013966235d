"""What a script gets of a Summary, besides its headline figures."""

import math
from collections.abc import Mapping

from hydrodesk.models.arrays import Floats
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.project.document import Project
from hydrodesk.results import Figure, Result, keyed
from hydrodesk.studies.study import Values, with_gaps
from hydrodesk.subjects.money.ledger import Whole
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.summary.outlook import Outlook

_MEASURES = ("irr_pct", "lcoe", "lcoe_before_grant", "lowest_dscr", "p90_lowest_dscr", "llcr", "max_debt_pct")


def mean_kw(monthly_kwh: Floats | None) -> Floats | None:
    return None if monthly_kwh is None else monthly_kwh / (24 * DAYS_IN_MONTH)


def hydro_monthly_kw(project: Project) -> Floats | None:
    return mean_kw(None if (mwh := energy_of(project).monthly_mwh) is None else 1000 * mwh)


def hydro_values(project: Project) -> Values:
    energy = energy_of(project)
    return {
        "capacity_kw": energy.capacity_kw,
        "firm_power_kw": energy.firm_power_kw,
        "annual_energy_mwh": energy.annual_mwh,
        "p90_energy_mwh": energy.p90_mwh,
        "p90_long_term_energy_mwh": energy.p90_long_term_mwh,
        "monthly_power_kw": with_gaps(hydro_monthly_kw(project)),
    }


def money_values(figures: Mapping[str, Figure], outlook: Outlook, investment: tuple[float, float]) -> Values:
    """`figures` are those of the cash flow."""
    low, high = (each if math.isfinite(each) else None for each in outlook.break_even_range)
    return {
        **{key: figures[key].value for key in (*_MEASURES, "delivered_energy_mwh") if key in figures},
        **{"investment_low": investment[0], "investment_high": investment[1]},
        **{"break_even_tariff_low": low, "break_even_tariff_high": high},
        **{"npv_p90": outlook.npv_range[0], "npv_p10": outlook.npv_range[1]},
        "loss_probability": outlook.draws.loss_chance,
    }


def whole_values(whole: Whole, cash: Result, outlook: Outlook) -> Values:
    values = money_values(keyed(cash), outlook, whole.risk.investment_range)
    return values | {"parts": whole.ledger.parts, "years": whole.ledger.appraiser.terms.years}
