import gc
import os
from pathlib import Path

import pytest
from hypothesis import settings

from hydrodesk import i18n, numerals, units

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
# Each core has a worker of its own. NumPy's threads would only spin, waiting for one.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
# No test depends on the day that it runs, nor does a process that it starts.
os.environ.setdefault("HYDRODESK_TODAY", "2026-12-01")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=100)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_collection():
    """What is imported stays for good, so no search for garbage need go through it."""
    gc.disable()
    try:
        return (yield)
    finally:
        gc.freeze()
        gc.enable()
        # Tables and PDFs make millions of small objects, and few cycles.
        gc.set_threshold(50_000)


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """No test touches the user's settings or depends on their locale."""
    monkeypatch.setenv("HYDRODESK_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LANGUAGE", "en")
    yield
    i18n.set_language([])
    numerals.set_decimal_mark(".")
    units.set_flow_unit("m3/s")


@pytest.fixture(params=[1, pytest.param(10, marks=pytest.mark.release)], ids=["one seed", "ten seeds"])
def seeds(request):
    return range(request.param)


@pytest.fixture
def samples():
    folder = os.environ.get("HYDRODESK_SAMPLES")
    if not folder:
        pytest.skip("HYDRODESK_SAMPLES does not name a folder of real files")
    return Path(folder)
