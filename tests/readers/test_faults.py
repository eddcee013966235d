"""Invented files that release 0.1.0 got wrong. data/faults/expected.csv has each one's right outcome."""

import csv
import gzip
import json
import math
import re
from pathlib import Path

import pandas as pd
import pytest

from hydrodesk.cli import main
from tests.builders import read

FOLDER = Path(__file__).parents[1] / "data" / "faults"
ROWS = list(csv.DictReader((FOLDER / "expected.csv").read_text(encoding="utf-8").splitlines()))
# What the message must say, by the start of the cause. A file whose cause is not here must be read.
WORDS = {
    "several stations": "several stations.*--station",
    "a water level": "water level, not a flow",
    "maxima": "maxima or minima, not means",
    "annual peaks": "maxima or minima, not means",
    "a power, not a wind": "a power, not a wind speed",
    "a power, not a flow": "a power, not a flow",
    "a year's energy": "a year's energy.*not a power curve",
    "2014 is about": "2014-01-01 to 2014-12-31.*1.?000 times larger.*--changes",
    "dates in the future": "future.*Bikram Sambat.*--calendar",
    "25 speeds": "25 speeds but 22 powers",
    "mm/day": "depth of runoff.*catchment's area.*--catchment-km2",
    "the archive is damaged": "damaged",
    "unpack it": "damaged",
    "a cell far": "far from",
}


def test_every_file_has_its_outcome():
    assert sorted(row["file"] for row in ROWS) == sorted({path.name for path in FOLDER.iterdir()} - {"expected.csv"})
    assert len(ROWS) == 45


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_it_is_read_right_or_the_cause_is_named(row, capsys, tmp_path):
    words = next((words for cause, words in WORDS.items() if row["cause"].startswith(cause)), None)
    if row["as"] == "project":
        (path := tmp_path / "site.hydrodesk").write_bytes(gzip.decompress((FOLDER / row["file"]).read_bytes()))
        status = main(["run", "energy", str(path)])
    else:
        status = main(["inspect", str(FOLDER / row["file"]), "--as", row["as"], "--json", *row["args"].split()])
    out, said = capsys.readouterr()
    if row["expect"] == "refuses_or_asks" and (status or not row["count"]):
        assert status == 2 and words and re.search(words, said), said
        return
    assert status == 0, said
    facts = json.loads(out)
    assert str(facts["count"]) == (row["count"] or str(facts["count"]))
    mean = facts["mean"]
    if row["cause"].startswith("in run wind"):
        assert main(["run", "wind", "--wind", str(FOLDER / row["file"]), "--json"]) == 0
        found = json.loads(capsys.readouterr().out)
        mean = found["weibull_c_m_s"] * math.gamma(1 + 1 / found["weibull_k"])
        assert mean == pytest.approx(found["mean_m_s"], rel=2e-5)
    assert not row["mean_si"] or mean == pytest.approx(float(row["mean_si"]), rel=2e-5)
    if row["expect"] == "reads_with_warning":
        assert any(each["severity"] == "warning" and re.search(words, each["message"]) for each in facts["notices"])


@pytest.mark.parametrize(
    ("file", "kind", "flag", "column"),
    [
        ("stations-ideam.csv", "flow", "CodigoEstacion", "Valor"),
        ("stations-meteofrance-daily.csv", "wind", "NOM_USUEL", "FFM"),
        ("stations-meteofrance-hourly.csv", "wind", "NUM_POSTE", "FF"),
    ],
)
def test_each_station_is_read_with_no_other_answer(file, kind, flag, column, capsys):
    frame = pd.read_csv(FOLDER / file, sep=None, engine="python")
    for station, values in frame.groupby(flag)[column]:
        assert main(["inspect", str(FOLDER / file), "--as", kind, "--station", str(station), "--json"]) == 0
        facts = json.loads(capsys.readouterr().out)
        assert (facts["count"], facts["mean"]) == (len(values), pytest.approx(values.mean()))


def test_hubeau_gives_flows_in_litres():
    text = (FOLDER / "quantity-hubeau-daily-top-level.csv").read_text(encoding="utf-8")
    assert read(text.replace("HIXnJ", "QmnJ")).flows_m3s[0] == pytest.approx(0.414)
