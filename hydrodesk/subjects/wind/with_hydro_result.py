"""Whether the wind blows when the river is low."""

import numpy as np

from hydrodesk.i18n import MONTHS, tr
from hydrodesk.models.flows import DAYS_IN_MONTH
from hydrodesk.notices import InputError, info
from hydrodesk.project.document import Project
from hydrodesk.results import Axis, Chart, Figure, Result, Series, energy_figure, month_axis
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.wind.ranking import comparison_of

_DRY_MONTHS = 3
_CLEAR_CORRELATION = 0.3


def describe_with_hydro(project: Project) -> Result:
    """The correlation is Pearson's, of the twelve monthly mean powers."""
    chosen = comparison_of(project).chosen
    hydro = energy_of(project).monthly_mwh
    if hydro is None or np.isnan(hydro).any():
        cause = tr("This needs the river's flow in each of the twelve months.")
        raise InputError(cause, "flows", cure=tr("Import a dated record, or type monthly means."))
    if chosen.monthly_kwh is None or np.isnan(chosen.monthly_kwh).any():
        cause = tr("This needs the wind in each of the twelve months.")
        raise InputError(cause, "wind_data", cure=tr("Import a full year, or type monthly means."))
    wind = np.maximum(chosen.monthly_kwh, 0) / 1000
    # By mean power, or both would seem low together in February.
    powers = np.array([hydro, wind]) / DAYS_IN_MONTH
    varies = np.all(np.ptp(powers, axis=1) > 1e-6 * powers.max(axis=1))
    correlation = float(np.corrcoef(powers)[0, 1]) if varies else None
    dry = np.sort(np.argsort(powers[0], kind="stable")[:_DRY_MONTHS])
    dry_label = tr("Wind in {months}").format(months=", ".join(tr(MONTHS[month]) for month in dry))
    dry_pct = 100 * float(wind[dry].sum() / wind.sum()) if wind.any() else None
    dry_help = tr("In the river's three driest months. An even wind would give 25 %.")
    correlation_help = tr("Of the monthly mean powers. Below zero, the wind blows when the river is low.")
    figures = [
        Figure("hydro_correlation", tr("Correlation"), correlation, help=correlation_help, digits=2),
        energy_figure("hydro_energy_mwh", tr("Hydro"), float(hydro.sum()), ""),
        energy_figure("wind_energy_mwh", tr("Wind, one turbine"), float(wind.sum()), ""),
        Figure("dry_season_wind_pct", dry_label, dry_pct, tr("% of its year"), help=dry_help, digits=2),
    ]
    if correlation is None or abs(correlation) < _CLEAR_CORRELATION:
        finding = tr("The wind's seasons have little to do with the river's.")
    elif correlation < 0:
        finding = tr("The wind blows when the river is low, so it helps to fill the dry season.")
    else:
        finding = tr("The wind drops when the river does, so it does not fill the dry season.")

    def chart(title: str, y: Axis, values: np.ndarray) -> Chart:
        river = Series(tr("Hydro"), np.arange(12.0) - 0.2, values[0], "bars", 0, width=0.4)
        turbine = Series(chosen.turbine.name, np.arange(12.0) + 0.2, values[1], "bars", 1, width=0.4)
        return Chart(title, month_axis(), y, [river, turbine])

    both = np.array([hydro, wind])
    shares = 100 * both / np.maximum(both.sum(axis=1, keepdims=True), 1e-12)
    charts = [
        chart(tr("Hydro and wind by month"), Axis(tr("Energy"), "MWh"), both),
        chart(tr("Each as a share of its own year"), Axis(tr("Share"), "%"), shares),
    ]
    return Result(figures, charts, notices=[info(finding)])
