"""How often the checks ask about a real record that is sound, and how often they find a fault that was put into it.

HYDRODESK_SAMPLES=... python -m tests.benchmarks.checks
"""

import csv
import os
from pathlib import Path

import numpy as np
import pandas as pd

from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.records import natures
from hydrodesk.readers.records.checks import screened
from hydrodesk.readers.tables.source import Source
from hydrodesk.readers.tables.timing import Timing
from hydrodesk.subjects.wind.readers.reader import read_wind

SAMPLES = Path(os.environ["HYDRODESK_SAMPLES"])
YEARS = (1, 5)
RANDOM = np.random.default_rng(27)


def column(path, name):
    table = pd.read_csv(path, parse_dates=[0], index_col=0)
    return table.index.to_numpy("datetime64[m]").astype(float) / 1440, table[name].to_numpy(float)


def winds():
    for row in csv.DictReader((SAMPLES / "expected.csv").read_text(encoding="utf-8").splitlines()):
        if row["kind"] == "wind" and row["count"]:
            height = row["height_m"].split()[0].replace("not", "10")
            answers = Answers(ReadOptions(unit=row["unit_in_file"], height=height))
            wind = read_wind(Source.open(SAMPLES / row["file"]), answers).wind
            yield wind.minutes / 1440, wind.speeds_m_s


def pieces(records, years):
    for days, values in records:
        for start in np.arange(days[0], days[-1] - 365 * years + 2, 365 * years + 40):
            rows = (days >= start) & (days < start + 365 * years)
            yield days[rows], values[rows]


def doubted(days, values, nature):
    """The rows that the checks ask about or leave out."""
    answers = Answers(ReadOptions())
    try:
        kept = screened(values, Timing("days", *np.divmod(1440 * days, 1440)), np.arange(len(days)), nature, answers)
        return np.isnan(kept) & np.isfinite(values)
    except Question:
        return np.isin(days, days[np.searchsorted(days, answers.doubt.times[answers.doubt.is_doubtful] - 1e-6)])


def is_found(days, values, nature, factor, offset):
    """Nine tenths of the changed rows, and few others."""
    is_changed = np.arange(len(days)) >= RANDOM.uniform(0.55, 0.8) * len(days)
    found = doubted(days, np.where(is_changed, values * factor + offset, values), nature)
    return (found & is_changed).sum() > 0.9 * (found | is_changed).sum()


def show(name, records, nature, faults):
    for years in YEARS:
        if parts := list(pieces(records, years)):
            false = sum(doubted(*part, nature).any() for part in parts)
            found = {fault: np.mean([is_found(*part, nature, *fault) for part in parts]) for fault in faults}
            listed = "; ".join(f"×{factor:g} +{offset:g}: {share:.0%}" for (factor, offset), share in found.items())
            print(f"{name}, {years} years: {false} of {len(parts)} doubted. Found {listed}")
    print(f"{name}, whole: {sum(doubted(*record, nature).any() for record in records)} of {len(records)} doubted")


if __name__ == "__main__":
    flows = [column(path, "flow_m3s") for path in sorted(SAMPLES.glob("rivers/??-*.csv"))]
    show("Flow", flows, natures.FLOW, [(10, 0), (35.3, 0), (1000, 0)])
    levels = [(days, (0.3 + 0.5 * (each / np.nanmean(each)) ** 0.45).round(2)) for days, each in flows]
    show("Level", levels, natures.LEVEL, [(1, 0.5), (1, 1), (100, 0)])
    rains = [column(path, "rain_mm") for path in sorted(SAMPLES.glob("rivers/us-*.csv"))]
    show("Rain", rains, natures.RAIN, [(10, 0), (1 / 25.4, 0)])
    show("Wind", list(winds()), natures.WIND, [(1.94, 0), (3.6, 0), (10, 0)])
    show("Load", [column(SAMPLES / "villages" / "el-espino-load.csv", "load_kw")], natures.LOAD, [(10, 0), (1000, 0)])
