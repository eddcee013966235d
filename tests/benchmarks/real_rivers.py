"""The energy's error and how often P90 holds, on real rivers, for each kind of flow data.

python -m tests.benchmarks.real_rivers FOLDER

One Kaplan at the automatic design flow. The error compares the same years. P90 is worked out from one decade, and
held against the other.
"""

import sys
from datetime import date
from pathlib import Path

import numpy as np
import pandas as pd

from hydrodesk.project.origin import Origin
from hydrodesk.subjects.plant.automatic import design_flow_of
from hydrodesk.subjects.plant.energy import energy_of
from hydrodesk.subjects.river.flows import river_of
from tests.benchmarks import ungauged_rivers
from tests.builders import changed, daily, duration, monthly, project_with


def rivers(folder):
    for path in sorted(Path(folder).glob("??-*.csv")):
        yield pd.read_csv(path, index_col="date", parse_dates=True).flow_m3s.asfreq("D")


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


def _first_years(count):
    return lambda flows: (as_daily(flows[flows.index.year < flows.index.year[0] + count]), {})


# Each kind gives the project's flows and any other inputs, from a decade of daily flows.
KINDS = {
    "Twelve monthly means": lambda flows: (_means(flows), {}),
    "The same, with the lowest usual flow": lambda flows: (_means(flows), {"site__low_flow_m3s": flows.quantile(0.05)}),
    "Monthly series": lambda flows: (_series(flows), {}),
    "Flow-duration curve, 11 points": lambda flows: (_curve(flows), {}),
    "Daily, 1 year": _first_years(1),
    "Daily, 3 years": _first_years(3),
    "Daily, 10 years": _first_years(10),
}


def truth(project, flows):
    """What the project's own plant gives on the real flows."""
    plant = {
        "plant__design_flow_m3s": design_flow_of(project),
        "site__residual_flow_m3s": river_of(project).residual_m3s,
    }
    return energy_of(project_with(as_daily(flows), 20, plant__turbine="kaplan", **plant))


def measure(cases):
    """`cases` are a project, the decade that it came from, and the other. Gives percentages."""
    errors, years, spans = [], [], []
    for project, known, other in cases:
        energy, later = energy_of(project), truth(project, other)
        # A plant that is sized on flows far too large may never run on the real ones.
        real = truth(project, known).annual_mwh
        errors.append(energy.annual_mwh / real - 1 if real else np.inf)
        years += [mwh >= energy.p90_mwh for mwh in later.yearly_mwh.values()]
        spans.append(later.annual_mwh >= energy.p90_long_term_mwh)
    found = {
        "error": np.median(np.abs(errors)),
        "bias": np.median(errors),
        "year": np.mean(years),
        "long": np.mean(spans),
    }
    return {name: 100 * float(value) for name, value in found.items()}


def cases_of(kind, records):
    for early, late in map(decades, records):
        for known, other in ((early, late), (late, early)):
            flows, inputs = KINDS[kind](known)
            yield changed(project_with(flows, 20, plant__turbine="kaplan"), **inputs), known, other


def report(name, cases):
    print("| {} | {error:.0f} | {bias:+.0f} | {year:.0f} | {long:.0f} |".format(name, **measure(cases)), flush=True)


if __name__ == "__main__":
    records = list(rivers(sys.argv[1]))
    for kind in KINDS:
        report(kind, cases_of(kind, records))
    for method in ungauged_rivers.METHODS:
        report(method, ungauged_rivers.cases_of(method, sys.argv[1], decades))
    for method in ("Gauge, areas and 6 readings", "Levels, 6 readings", "Daily rain, 6 readings"):
        ratios = np.quantile(list(ungauged_rivers.flood_ratios(method, sys.argv[1])), [0, 0.5, 1])
        print(f"{method}: least, median and most of the made flood over the real one, {ratios.round(2)}")
