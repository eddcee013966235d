"""Time `hydrodesk inspect` on a hundred thousand and a million rows, and a year of one-minute load.

Each runs in a process of its own. Linux only.

python -m tests.benchmarks.reading
"""

import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

# The libraries are loaded first, or they would flatter the ratio.
CHILD = """
import contextlib, io, json, resource, sys, time
import pandas
from hydrodesk.cli import main
began = time.perf_counter()
with contextlib.redirect_stdout(out := io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
    main(["inspect", sys.argv[1], "--as", sys.argv[2], "--json"])
peak = int(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1]) / 1000
print(json.dumps([time.perf_counter() - began, peak, json.loads(out.getvalue())["count"]]))
"""
COMMAND = """
import sys
from hydrodesk.cli import main
began = 0
assert main(["inspect", sys.argv[1], "--as", "load", "--json"]) == 0
"""
# From the choice of the file to its preview.
DIALOG = """
import sys, time
from pathlib import Path
from PySide6.QtWidgets import QApplication, QWidget
from hydrodesk.project.document import Project
from hydrodesk.readers.tables.source import Source
from hydrodesk.ui.importing.dialog import ImportDialog
app, parent, began = QApplication(["", "-platform", "offscreen"]), QWidget(), time.process_time()
dialog = ImportDialog(parent, "", "load", lambda: Source.open(Path(sys.argv[1])), Project())
dialog.show()
while dialog.is_reading:
    app.processEvents()
    time.sleep(0.02)
assert dialog.imported
"""
COST = """
import time
print([time.process_time() - began, int(next(l for l in open("/proc/self/status") if "VmHWM" in l).split()[1]) / 1000])
"""


def french(time):
    return f"{time[8:10]}/{time[5:7]}/{time[:4]} {time[11:]}"


FILES = {
    "flow, ISO dates": ("flow", "time,flow (m3/s)", lambda time, value: f"{time},{value:.6f}"),
    "flow, French": ("flow", "Date;Débit (m³/s)", lambda time, value: f"{french(time)};{value:.3f}".replace(".", ",")),
    "wind, logger": (
        "wind",
        "Timestamp,Speed 30 m (m/s),SD,Gust,Direction,Temp (C),Pressure (hPa)",
        lambda time, value: f'"{time}",{value:.2f},0.5,{2 * value:.1f},{97 * value % 360:.0f},{20 + value:.1f},950.2',
    ),
}


def minutes_of_load(path):
    """The command line's start counts too. In CPU time, which other work on the machine changes little."""
    times = (np.datetime64("2021-01-01T00:00") + np.arange(525_600)).astype(str).tolist()
    kw = 3 + 2 * np.random.default_rng(0).weibull(2, len(times))
    files = {
        "power": ["time,Load (kW)", *map("{},{:.4f}".format, times, kw)],
        "French register": [
            "Date;Index (kWh)",
            *(f"{french(time)};{kwh:.3f}".replace(".", ",") for time, kwh in zip(times, kw.cumsum() / 60, strict=True)),
        ],
        "one day, for the start alone": ["Load (kW)", *map("{:.4f}".format, kw[:24])],
        "undated": ["Load (kW)", *map("{:.4f}".format, kw)],
    }
    for name, lines in files.items():
        path.write_text("\n".join(lines))
        for door, child in (("command line", COMMAND), ("dialog", DIALOG)):
            runs = [subprocess.check_output([sys.executable, "-c", child + COST, path]) for _ in range(3)]
            seconds, peak = np.median([json.loads(run.splitlines()[-1]) for run in runs], axis=0)
            print(f"load, {name}, {door}: {seconds:.1f} s (target 3), {peak:.0f} MB (500)")


def main():
    with tempfile.TemporaryDirectory() as folder:
        minutes_of_load(Path(folder) / "load.csv")
        for name, (kind, header, line) in FILES.items():
            seconds = {}
            for rows in (100_000, 1_000_000):
                times = (np.datetime64("2001-01-01T00:00") + 10 * np.arange(rows)).astype(str).tolist()
                values = (6 * np.random.default_rng(0).weibull(2, rows)).tolist()
                (path := Path(folder) / "file.csv").write_text("\n".join([header, *map(line, times, values)]))
                runs = [
                    json.loads(subprocess.check_output([sys.executable, "-c", CHILD, path, kind])) for _ in range(3)
                ]
                seconds[rows], peak = (statistics.median(run[index] for run in runs) for index in (0, 1))
            ratio = seconds[1_000_000] / seconds[100_000]
            print(f"{name:16} {seconds[1_000_000]:.1f} s (target 5), {peak:.0f} MB (1,000), ratio {ratio:.1f} (12)")


if __name__ == "__main__":
    main()
