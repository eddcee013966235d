"""What a report says of the wind and of the turbine."""

from collections.abc import Mapping

from hydrodesk.i18n import tr, tr_n
from hydrodesk.numerals import rounded
from hydrodesk.project.document import Project
from hydrodesk.report.prose import joined, said
from hydrodesk.results import Figure, per_kwh
from hydrodesk.subjects.money.defaults import tariff_of
from hydrodesk.subjects.money.inputs.finance import Finance
from hydrodesk.subjects.wind.ranking import comparison_of
from hydrodesk.subjects.wind.resource import resource_of
from hydrodesk.subjects.wind.resource_result import wind_summary
from hydrodesk.subjects.wind.turbine_result import option_summary


def wind_data_text(project: Project) -> str:
    data = wind_summary(project.wind_record) if project.wind_record else tr("One mean speed")
    return tr("The wind averages {speed} m/s at {height} m above the ground. The data: {data}.").format(
        speed=rounded(resource_of(project).mean_m_s),
        height=rounded(project.wind.measured_height_m, 4),
        data=data[0].lower() + data[1:],
    )


def wind_opening(project: Project) -> str:
    trust = tr(
        "The mean speed is taken as known to {error} %. An error in it gives a larger one in the energy, and trees, "
        "buildings and hills can change the wind within a short distance."
    )
    return joined(wind_data_text(project), trust.format(error=rounded(project.wind.uncertainty_pct)))


def turbine_opening(project: Project, shown: Mapping[str, Figure], compared: int) -> str:
    text = tr(
        "Of the {count} turbines compared, this report appraises one: {turbine}. In a mean wind of {speed} at its hub "
        "it yields {energy} after losses, which is {share} % of what it would give at rated power all year. "
        "A lender would count on {p90} (P90)."
    )
    return text.format(
        count=compared,
        turbine=option_summary(comparison_of(project).chosen),
        speed=said(shown["hub_mean_m_s"]),
        energy=said(shown["annual_energy_kwh"]),
        share=rounded(shown["capacity_factor_pct"].value or 0, 2),
        p90=said(shown["p90_energy_kwh"]),
    )


def verdict(project: Project, npv: Figure) -> str:
    pays = tr("At a tariff of {tariff} {unit}, it earns more than the {rate} % asked over {years} years.")
    fails = tr("At a tariff of {tariff} {unit}, it does not earn the {rate} % asked over {years} years.")
    sentence = (fails if (npv.value or 0) < 0 else pays).format(
        tariff=rounded(tariff_of(project), 4),
        unit=per_kwh(project.money.currency),
        rate=rounded(project.finance.discount_pct, 4),
        years=project.wind.years,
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
