"""The energy's error and how often P90 holds, on real rivers, for each kind of flow data.

python -m tests.benchmarks.real_rivers FOLDER [part of a row's name]

One Kaplan, sized on the flows that HydroDesk makes of the data, and then run on the true days. The error compares the
same years. P90 is worked out from one decade, and held against the other.
"""

import itertools
import sys
from datetime import date
from pathlib import Path
from statistics import NormalDist

import numpy as np
import pandas as pd

import hydrodesk
from hydrodesk.models import spread
from hydrodesk.models.energy_uncertainty import BREAKDOWN_CHANCE, BREAKDOWN_LOSS, LONG_TERM_YEARS, Z_P90
from hydrodesk.project.origin import Origin
from hydrodesk.subjects.minigrid.hydro import daily_kw_in_doubt, hydro_year
from hydrodesk.subjects.plant.choice import choice_of
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.river.flows import river_from, river_of
from hydrodesk.subjects.river.inputs import Site
from tests.benchmarks import ungauged_rivers
from tests.builders import changed, daily, duration, load, monthly, project_with

# The share of the time that the design flow is exceeded.
SIZES = (95, 70, 50, 30, 15)


def rivers(folder):
    """Each river's daily flows, with its area in `attrs`."""
    pairs = pd.read_csv(Path(folder, "pairs.csv"))
    areas = dict(zip([*pairs.site, *pairs.donor], [*pairs.site_area_km2, *pairs.donor_area_km2], strict=True))
    for name, area in sorted(areas.items()):
        flows = pd.read_csv(Path(folder, f"{name}.csv"), index_col="date", parse_dates=True).flow_m3s.asfreq("D")
        flows.attrs["km2"] = area
        yield flows


def decades(flows):
    is_early = flows.index.year < flows.index.year[0] + 10
    return flows[is_early], flows[~is_early]


def as_daily(flows):
    return daily(flows.to_numpy(), date.fromisoformat(str(flows.index[0])[:10]))


def _means(flows):
    return monthly(flows.groupby(flows.index.month).mean())


def _series(flows):
    means = flows.groupby(flows.index.to_period("M")).transform("mean")
    return as_daily(means).model_copy(update={"origin": Origin(monthly_means=True)})


def _curve(flows):
    return duration((share, flows.quantile(1 - share / 100)) for share in range(0, 101, 10))


def regime_of(flows):
    """What someone who knows the river would call it: the nearest σ, by the water above each month's mean."""
    above = np.maximum(flows / flows.groupby(flows.index.month).transform("mean") - 1, 0).mean()
    sigma = 2 * NormalDist().inv_cdf((1 + above) / 2)
    return min(spread.SIGMAS, key=lambda regime: abs(spread.SIGMAS[regime] - sigma))


def _first_years(count):
    return lambda flows: (as_daily(flows[flows.index.year < flows.index.year[0] + count]), {})


def _lacking_months(pick):
    """The first three years, without the two months in a row that `pick` takes from their summed means."""

    def kind(flows):
        means = flows.groupby(flows.index.month).mean().to_numpy()
        first = pick(means + np.roll(means, -1))
        return _first_years(3)(flows.where((flows.index.month - 1 - first) % 12 > 1))

    return kind


# Each kind gives the project's flows and any other inputs, from a decade of daily flows.
KINDS = {
    "Twelve monthly means": lambda flows: (_means(flows), {}),
    "Twelve means and the catchment's area": lambda flows: (_means(flows), {"site__catchment_km2": flows.attrs["km2"]}),
    "Twelve means and the kind of river": lambda flows: (_means(flows), {"site__regime": regime_of(flows)}),
    "Twelve means and the lowest usual flow": lambda flows: (
        _means(flows),
        {"site__low_flow_m3s": flows.quantile(0.05)},
    ),
    "Monthly series": lambda flows: (_series(flows), {}),
    "Monthly series and the kind of river": lambda flows: (_series(flows), {"site__regime": regime_of(flows)}),
    "Monthly series and the lowest usual flow": lambda flows: (
        _series(flows),
        {"site__low_flow_m3s": flows.quantile(0.05)},
    ),
    "Flow-duration curve, 11 points": lambda flows: (_curve(flows), {}),
    "Daily, 1 year": _first_years(1),
    "Daily, 3 years": _first_years(3),
    "Daily, 3 years, without the two driest months": _lacking_months(np.argmin),
    "Daily, 3 years, without the two wettest months": _lacking_months(np.argmax),
    "Daily, 10 years": _first_years(10),
}


def sized(project, exceedance_pct):
    """With a plant and a residual flow that no longer follow the flows. Where nothing is left, a very small plant."""
    river = river_of(project)
    flow = max(river.available_at(exceedance_pct), 0.02 * river.mean_m3s)
    plant = {"plant__units": 1, "plant__design_flow_m3s": flow, "site__residual_flow_m3s": river.residual_m3s}
    return changed(project, waterway__material="none", **plant)


def truth(project, flows):
    """The project's own plant on real flows, as `as_daily` gives them."""
    site = Site(gross_head_m=project.site.gross_head_m, residual_flow_m3s=project.site.residual_flow_m3s)
    return project.model_copy(update={"flows": flows, "site": site, "readings": ()})


def _held(real_mwh, p90_mwh, years, random):
    """A gauge knows no outages, so they are drawn as the model takes them to be."""
    lost = BREAKDOWN_LOSS * random.binomial(years, BREAKDOWN_CHANCE, (200, 1)) / years
    usual = np.exp(random.normal(0, 0.04 / years**0.5, (200, 1)))
    return np.mean(np.multiply(real_mwh, usual * (1 - lost) / (1 - BREAKDOWN_CHANCE * BREAKDOWN_LOSS)) >= p90_mwh)


def measure(cases, sizes=SIZES):
    """`cases` are a project, the decade that it came from, and the other. Gives percentages, one for each size."""
    rows, lows, random = [], [], np.random.default_rng(0)
    for unsized, *both in cases:
        known, other = map(as_daily, both)
        lows.append(river_of(unsized).duration.at(95) / max(both[0].quantile(0.05), 1e-6) - 1)
        for project in (sized(unsized, size) for size in sizes):
            energy, real, later = map(energy_of, (project, truth(project, known), truth(project, other)))
            years = list(later.yearly_mwh.values())
            # A plant that is sized on flows far too large may never run on the real ones.
            error = energy.annual_mwh / real.annual_mwh - 1 if real.annual_mwh else np.inf
            long = _held(later.annual_mwh, energy.p90_long_term_mwh, LONG_TERM_YEARS, random)
            firm = (energy.firm_power_kw > 0) == (real.firm_power_kw > 0)
            rows.append(
                [error, _held(years, energy.p90_mwh, 1, random), long, firm, np.mean(np.array(years) >= energy.p90_mwh)]
            )
    errors, years, spans, firms, gauged = 100 * np.array(rows).reshape(-1, len(sizes), 5).T
    found = {"error": np.median(np.abs(errors), 1), "bias": np.median(errors, 1), "firm": firms.mean(1)}
    found["gauged"] = gauged.mean(1)
    return found | {"year": years.mean(1), "long": spans.mean(1), "q95": 100 * np.median(lows, keepdims=True)}


def _longest(is_short):
    edges = np.flatnonzero(np.diff(np.concatenate(([0], is_short, [0]))))
    return max(edges[1::2] - edges[::2], default=0)


def village(cases, exceedance_pct):
    """A steady load of 80 % of the plant's capacity, without a battery.

    The median unmet share and longest shortfall in days, made and true, and how often the 80 % range holds the truth.
    """
    rows = []
    for unsized, known, _ in cases:
        project = sized(unsized, exceedance_pct)
        load_kw = 0.8 * energy_of(project).capacity_kw
        project = changed(project, demand__isolated=True, demand__load=load([load_kw] * 24))
        days_kw = [hydro_year(each).daily_kw for each in (project, truth(project, as_daily(known)))]
        ends_kw = daily_kw_in_doubt(project, np.array([Z_P90, -Z_P90]), LONG_TERM_YEARS)
        made, real, low, high = (100 * np.maximum(1 - kw / load_kw, 0).mean() for kw in (*days_kw, *ends_kw))
        rows.append([made, real, *(_longest(kw < load_kw) for kw in days_kw), low - 0.5 <= real <= high + 0.5])
    return [*np.median(rows, 0)[:4], 100 * np.mean(rows, 0)[4]]


def automatic(records, head_m, tariff, mean_m3s=None, kind="Twelve monthly means"):
    """The automatic design from means, on each river's whole record, at its own size or scaled to `mean_m3s`.

    Medians in percent: the bias against the days' own design, and against the same plant on the days; the firm
    flow's bias and error, of the mean flow; and the firm power's bias where both have one. Last, on how many rivers
    the same plant has a firm power from both, from the days only, from the means only, and from neither.
    """
    rows = []
    for record in records:
        flows = record * (mean_m3s / record.mean() if mean_m3s else 1)
        inputs = {"site.gross_head_m": head_m, "site.continent": "asia", "finance.tariff": tariff}
        start = hydrodesk.change(hydrodesk.Project(), {key: value for key, value in inputs.items() if value})
        means, more = KINDS[kind](flows)
        days, made = (start.model_copy(update={"flows": each}) for each in (as_daily(flows), means))
        made = changed(made, **more)
        choice = choice_of(made)
        design = {"plant__turbine": choice.turbine, "plant__units": choice.units}
        same = changed(days, plant__design_flow_m3s=choice.flow_m3s, losses__penstock_pct=choice.loss_pct, **design)
        energies = [energy_of(each) for each in (made, days, same)]
        rows.append([(each.annual_mwh, each.firm_power_kw) for each in energies])
        rows[-1].append([river_of(each).available_at(95) / river_of(each).mean_m3s for each in (made, days)])
    made, days, same, firm_flow = np.array(rows).transpose(1, 2, 0)
    has_made, has_same = made[1] > 0, same[1] > 0
    both = has_made & has_same
    return {
        "stated": 100 * np.median(made[0] / days[0] - 1),
        "same": 100 * np.median(made[0] / same[0] - 1),
        "firm flow": 100 * np.median(firm_flow[0] - firm_flow[1]),
        "firm flow's error": 100 * np.median(np.abs(firm_flow[0] - firm_flow[1])),
        "firm power": 100 * np.median(made[1, both] / same[1, both] - 1) if both.any() else np.nan,
        "has firm power": np.bincount(2 * ~has_same + ~has_made, minlength=4),
    }


def poor_years_pct(records):
    """How many years the river alone leaves under half the plant's median."""
    projects = (sized(project_with(as_daily(flows), 20, plant__turbine="kaplan"), 30) for flows in records)
    years = [np.array(list(energy_of(project).yearly_mwh.values())) for project in projects]
    return 100 * np.mean(np.concatenate([each < np.median(each) / 2 for each in years]))


def left_out(records):
    """The bias of twelve means if the base flow, the one thing that was fitted here, is chosen without each river."""
    slopes, errors, usual = (0.2, 0.3, 0.4, 0.5, 0.6), [], spread._BASE_SLOPE
    for spread._BASE_SLOPE in slopes:
        river_from.cache_clear()
        errors.append([measure([case])["bias"] for case in cases_of("Twelve monthly means", records)])
    spread._BASE_SLOPE, errors = usual, np.reshape(errors, (len(slopes), len(records), 2, -1))
    river_from.cache_clear()
    others = (np.median(np.delete(errors, river, 1), (1, 2)) for river in range(len(records)))
    best = [np.square(biases).sum(1).argmin() for biases in others]
    return sorted({slopes[each] for each in best}), np.median(errors[best, range(len(records))], (0, 1))


def cases_of(kind, records):
    for early, late in map(decades, records):
        for known, other in ((early, late), (late, early)):
            flows, inputs = KINDS[kind](known)
            yield changed(project_with(flows, 20, plant__turbine="kaplan"), **inputs), known, other


def report(name, cases):
    found = measure(cases)
    cells = [
        " ".join(f"{each:.0f}" for each in found[key])
        for key in ("error", "bias", "year", "long", "q95", "firm", "gauged")
    ]
    print(f"| {name} | {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    folder, wanted = sys.argv[1], "".join(sys.argv[2:])
    records = list(rivers(folder))
    print(f"For plants at {SIZES}: error | bias | one-year P90 | long-term P90 | Q95's bias | firm power or none")
    print("The last column is the one-year P90 against years without outages.")
    for kind in (kind for kind in KINDS if wanted in kind):
        report(kind, cases_of(kind, records))
    for method in (method for method in ungauged_rivers.METHODS if wanted in method):
        report(method, ungauged_rivers.cases_of(method, folder, decades))
    if wanted in "Villages":
        for kind in (kind for kind in KINDS if "means" in kind or "series" in kind):
            print(kind, *(np.round(village(cases_of(kind, records), size)) for size in (70, 50, 30)), flush=True)
    if wanted in "Automatic design":
        sites = [("Twelve monthly means", *site) for site in itertools.product((None, 1.5), (20, 80), (0.1, None))]
        sites += [(kind, 1.5, 80, 0.1) for kind in KINDS if "Twelve means and" in kind and "area" not in kind]
        for kind, mean, head, tariff in sites:
            found = automatic(records, head, tariff, mean, kind)
            cells = ", ".join(f"{key} {np.round(value, 1)}" for key, value in found.items())
            print(f"{kind}, mean flow {mean or 'its own'}, {head} m, tariff {tariff}: {cells}", flush=True)
    if wanted in "Left out":
        print("Each river left out: the base's slopes and the bias,", *left_out(records))
    if wanted in "Poor years":
        print(f"Years under half the median, at Q30: {poor_years_pct(records):.1f} %")
    if wanted in "Floods":
        for method in ("Gauge, areas and 6 readings", "Levels, 6 readings", "Daily rain, 6 readings"):
            ratios = np.quantile(list(ungauged_rivers.flood_ratios(method, folder)), [0, 0.5, 1])
            print(f"{method}: least, median and most of the made flood over the real one, {ratios.round(2)}")
