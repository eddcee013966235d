"""Processor time and peak memory on files that ask for much of either, each in a process of its own. Linux only.

python -m tests.benchmarks.hurtful [PATTERN]
"""

import bz2
import gzip
import json
import lzma
import re
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

from tests import hurtful

# The libraries are loaded first. A cap on the memory spares the machine if a check fails.
CHILD = """
import json, resource, sys, time
from pathlib import Path
import pandas
from hydrodesk.notices import InputError
from hydrodesk.project.storage import open_project
from hydrodesk.readers.answers import Answers, ReadOptions
from hydrodesk.subjects.river.readers.flow.reader import read_flows
from hydrodesk.readers.tables.source import Source
from hydrodesk.ui.reporting.logo import read_logo
resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9, 3 * 10**9))
def table(path):
    read_flows(Source.open(path), Answers(ReadOptions()))
began, outcome = time.process_time(), "read"
try:
    {"table": table, "project": open_project, "logo": read_logo}[sys.argv[2]](Path(sys.argv[1]))
except InputError as error:
    outcome = str(error)
peak = int(next(line for line in open("/proc/self/status") if "VmHWM" in line).split()[1]) / 1000
print(json.dumps([time.process_time() - began, peak, outcome]))
"""
MB = 10**6
FILES = {
    "table": {name: make for name, (make, _) in hurtful.TABLES.items()}
    | {
        "xlsx, a cell at the limit": lambda: hurtful.xlsx((2499, 1999, "x")),
        "ods, a cell at the limit": lambda: hurtful.ods_stray(999_000, 4),
        "gzip of 2 GB": lambda: gzip.compress(bytes(10 * MB)) * 200,
        "bzip2 of 2 GB": lambda: bz2.compress(bytes(10 * MB)) * 200,
        "xz of 2 GB": lambda: lzma.compress(bytes(10 * MB)) * 200,
        "gzip of 490 MB in one line": lambda: gzip.compress(b"1" * 10 * MB) * 49,
        "gzip of 490 MB in short lines": lambda: gzip.compress(b"1\n" * 5 * MB) * 49,
        "zip by bzip2 of 200 MB, understated": lambda: hurtful.understated(zipfile.ZIP_BZIP2, 200),
        "zip by LZMA of 200 MB, understated": lambda: hurtful.understated(zipfile.ZIP_LZMA, 200),
    },
    "project": hurtful.PROJECTS,
    "logo": {
        "49 million pixels": lambda: hurtful.png(7000, 7000),
        "400 million pixels": lambda: hurtful.png(20_000, 20_000),
        "cut short": lambda: hurtful.png(500, 500)[:100],
    },
}


def main(pattern=""):
    with tempfile.TemporaryDirectory() as folder:
        for kind, files in FILES.items():
            for name in (name for name in files if re.search(pattern, f"{kind}: {name}")):
                (path := Path(folder) / "file").write_bytes(files[name]())
                run = subprocess.run([sys.executable, "-c", CHILD, path, kind], capture_output=True, text=True)
                seconds, peak, outcome = json.loads(run.stdout or json.dumps([0, 0, f"FAILED {run.stderr[-200:]}"]))
                print(f"{kind + ': ' + name:50} {seconds:4.1f} s {peak:5.0f} MB  {outcome[:90]}", flush=True)
    print("Targets: 5 s and 1,000 MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
