"""A failed write to standard output gets one message and a failing status."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from hydrodesk.cli import main

COMMANDS = [["--version"], ["run", "--help"], ["inputs"], ["run", "energy", "--example", "yeripao", "--json"]]


@pytest.mark.parametrize("command", COMMANDS, ids=" ".join)
def test_a_closed_output_is_told(command, monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", None)
        assert main(command) == 1
    assert capsys.readouterr().err.count("could not be written") == 1


def written_to(file):
    command = [sys.executable, "-m", "hydrodesk", "--version"]
    return subprocess.run(command, stdout=file, stderr=subprocess.PIPE, text=True, env=os.environ | {"LANGUAGE": "en"})


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="no such device")
def test_a_full_disk_gets_one_line():
    with Path("/dev/full").open("w") as full:
        done = written_to(full)
    assert done.returncode == 1
    assert done.stderr.count("\n") == 1 and "could not be written" in done.stderr


@pytest.mark.skipif(sys.platform == "win32", reason="Windows reports a closed pipe as another error")
def test_a_closed_pipe_stays_quiet():
    reader, writer = os.pipe()
    os.close(reader)
    done = written_to(writer)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, "")


def test_signs_that_the_encoding_lacks_are_replaced(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", out := io.TextIOWrapper(io.BytesIO(), "ascii"))
        assert main(["inputs"]) == 0
    assert b"m?/s" in out.buffer.getvalue()
