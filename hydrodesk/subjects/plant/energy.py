"""What the current design produces."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from hydrodesk.i18n import tr
from hydrodesk.models import flows as hydrology
from hydrodesk.models.arrays import Designs, Floats
from hydrodesk.models.energy_uncertainty import LOG_FACTORS, LONG_TERM_YEARS, EnergyUncertainty, varied
from hydrodesk.models.power import HOURS_PER_YEAR, Plant, annual_energy_mwh, capacity_kw, power_kw, sold_energy_mwh
from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.studies.remembered import remembered
from hydrodesk.subjects.plant.design import current_design, current_plant
from hydrodesk.subjects.plant.load import daily_load_kw
from hydrodesk.subjects.river.defaults import is_own_daily_record, river_uncertainty
from hydrodesk.subjects.river.flows import EXCEEDANCES_PCT, MIN_YEARS, River, flowing_river

# So many equal shares of the time stand in for the river when its flows are varied.
_MIDDLES_PCT = np.arange(0.5, 100)


@dataclass(frozen=True)
class Energy:
    """Energies are after downtime. `monthly_mwh` is None for a duration curve and NaN for a month without data.

    `p90_mwh` is for a single year.
    """

    capacity_kw: float
    firm_power_kw: float
    annual_mwh: float
    p90_mwh: float
    power_duration: hydrology.DurationCurve
    monthly_mwh: Floats | None
    yearly_mwh: dict[int, float]
    uncertainty: EnergyUncertainty
    p90_is_from_record: bool

    @property
    def p90_long_term_mwh(self) -> float:
        return self.annual_mwh * self.uncertainty.p90_share(LONG_TERM_YEARS)

    @property
    def capacity_factor_pct(self) -> float:
        return 100 * 1000 * self.annual_mwh / (self.capacity_kw * HOURS_PER_YEAR)

    @property
    def driest_year(self) -> int | None:
        """The full year with the least energy."""
        return min(self.yearly_mwh, key=self.yearly_mwh.__getitem__) if len(self.yearly_mwh) > 1 else None


@remembered
def energy_of(project: Project) -> Energy:
    """Power is by Tuhtan (2007), without storage. The rule for P90 is HydroDesk's own: see docs/methods-energy.md."""
    river, plant, design = flowing_river(project), current_plant(project), current_design(project)
    capacity = float(capacity_kw(plant, design)[0])
    if capacity == 0:
        cause = tr("This turbine has no efficiency at this head and flow.")
        raise InputError(cause, "plant.turbine", cure=tr("Choose another type."))
    annual = float(annual_energy_mwh(plant, design, *river.full_record)[0])
    power = power_kw(plant, design, river.available_m3s)[0]
    firm_flow = river.available_at(project.site.firm_exceedance_pct)

    monthly, yearly = None, {}
    if (months := river.months) is not None:
        month_mwh_per_kw = hydrology.DAYS_IN_MONTH * 24 * plant.availability / 1000
        monthly = hydrology.monthly_means(power, months) * month_mwh_per_kw
        yearly = {
            year: float((hydrology.monthly_means(power[days], months[days]) * month_mwh_per_kw).sum())
            for year, days in river.full_years.items()
        }
    site = project.site
    typed = site.energy_uncertainty_pct
    shares, one_year = _shares_of_energy(plant, design, river), None if typed is None else typed / 100
    uncertainty = EnergyUncertainty(river_uncertainty(project), shares, 1 - plant.availability, one_year)
    is_automatic = typed is None and site.flow_uncertainty_pct is None
    from_record = len(yearly) >= MIN_YEARS and is_own_daily_record(project) and is_automatic
    own_years = np.array(list(yearly.values())) / annual if from_record and annual else None

    # Sorted again, because a high tailwater makes the largest flows give less power.
    by_flow = power_kw(plant, design, np.maximum(river.duration.at(EXCEEDANCES_PCT) - river.residual_m3s, 0))[0]
    return Energy(
        capacity_kw=capacity,
        firm_power_kw=float(power_kw(plant, design, np.array([firm_flow]))[0, 0]),
        annual_mwh=annual,
        p90_mwh=annual * uncertainty.p90_of_one_year(own_years),
        power_duration=hydrology.DurationCurve(EXCEEDANCES_PCT, np.sort(by_flow)[::-1]),
        monthly_mwh=monthly,
        yearly_mwh=yearly,
        uncertainty=uncertainty,
        p90_is_from_record=from_record,
    )


def _shares_of_energy(plant: Plant, design: Designs, river: River) -> Floats:
    """The energy with the flows times each of the factors, over that with the flows as they are."""
    available = np.maximum(varied(river.duration.at(_MIDDLES_PCT), np.exp(LOG_FACTORS)) - river.residual_m3s, 0)
    made = power_kw(plant, design, available.ravel()).reshape(available.shape).sum(axis=1)
    if not made[usual := len(made) // 2]:
        return np.exp(LOG_FACTORS)
    # A flood's tailwater can lower the energy, but the shares must rise.
    drier, wetter = np.minimum.accumulate(made[usual::-1])[:0:-1], np.maximum.accumulate(made[usual:])
    return np.asarray(np.append(drier, wetter) / made[usual])


@default_for("site.energy_uncertainty_pct")
def change_between_years_of(project: Project) -> float:
    return min(100 * energy_of(project).uncertainty.year, 100.0)


def delivered_mwh(project: Project) -> float:
    """The current design's energy that is sold in a year."""
    river, load = flowing_river(project), daily_load_kw(project)
    plant, design = current_plant(project), current_design(project).as_numbers()
    return _sold_mwh(plant, design, river, None if load is None else tuple(load))


# Most of the variants that the Summary tries differ only in money.
@lru_cache(maxsize=8)
def _sold_mwh(plant: Plant, design: tuple[float, ...], river: River, load_kw: tuple[float, ...] | None) -> float:
    load = None if load_kw is None else np.array(load_kw)
    return float(sold_energy_mwh(plant, Designs.of(*design), river.full_record, load)[0])
