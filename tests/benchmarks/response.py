"""How long the window takes to answer an edit, on each page, and how long it stalls during each search.

python -m tests.benchmarks.response [--cpu] [PATTERN]

PATTERN picks the lines to measure, such as "ungauged" or "stall".
On a busy machine, --cpu counts only the processor's time.
"""

import re
import sys
import time

import numpy as np
from PySide6.QtWidgets import QApplication

import hydrodesk
from hydrodesk.ui.widgets.switch import Switch
from tests.benchmarks.harness import timed_run, wait, window_on
from tests.builders import changed, daily_rain, everything, project_with

HEAD = "site.gross_head_m"
EDITS = {"summary": HEAD, "sizing": HEAD, "equipment": "estimate.head_m", "costing": HEAD, "wind": "wind.hub_height_m"}


def cases():
    """Each has a name, a project, and the input to edit on each tab."""
    full = everything(years=27)
    for key in ("sizing.population", "sizing.generations", "optimum.generations", "calibration.algorithm"):
        full = full.with_value(key, None)
    yield "27 years", full, EDITS
    automatic = project_with(full.flows, 80, site__continent="asia", finance__tariff=0.1)
    yield "all automatic", automatic, {"site": HEAD, "summary": HEAD, "sizing": HEAD, "costing": HEAD}
    yield "village", changed(automatic, demand__tier3_homes=180), {"site": HEAD, "summary": HEAD, "costing": HEAD}
    yield "bank loan", hydrodesk.example("grid-plant"), {"summary": "finance.tariff", "costing": "finance.tariff"}
    yield "ungauged", hydrodesk.example("ungauged"), {"summary": HEAD, "sizing": "site.catchment_km2"}
    readings = {f"2010-{month:02}-10": 0.2 * month for month in (1, 3, 5, 7, 9)}
    inputs = {HEAD: 50, "site.catchment_km2": 40, "ungauged.yearly_pet_mm": 1200}
    rain = hydrodesk.change(hydrodesk.Project(), {"rain": daily_rain(30), "readings": readings, **inputs})
    # The rainfall model itself runs in the background, and has a benchmark of its own.
    hydrodesk.run("energy", rain)
    yield "ungauged, 30 years of rain", rain, {"summary": HEAD, "sizing": HEAD}


def edit_times(tab, key, clock):
    """In ms, from the key to the painted result."""
    field, first, times = tab.form.rows[key].editor, tab.document.project.value(key) or 30, []
    for step in range(7):
        start = clock()
        field.setText(text := f"{first * (1.01 + step / 100):.4g}")
        field.textEdited.emit(text)
        for _ in range(4):
            QApplication.processEvents()
        times.append(1000 * (clock() - start))
        assert tab.document.project.value(key) == float(text)
    tab.document.undo_stack.setIndex(0)
    return times


def views(tab):
    """Bring each page into view in turn, and each view of a page that has several. Yields their names."""
    for page in range(tab.pages.count()):
        tab.pages.setCurrentIndex(page)
        wait(100)
        switches = [each for each in tab.findChildren(Switch) if each.isVisible()]
        buttons = [button for each in switches for button in each.buttons if button.isVisible() and button.isEnabled()]
        for button in buttons:
            button.click()
            wait(100)
            yield f"{tab.pages.tabText(page)}/{button.text()}"
        for each in switches:
            each.buttons[0].click()
        if not buttons:
            yield tab.pages.tabText(page)


def main(pattern, clock):
    with window_on(hydrodesk.Project(), "sizing") as first:
        window = first.window()
        for case, project, edits in cases():
            window.document.replace(project)
            for name, key in edits.items():
                if re.search(pattern, line := f"{case}, {name}, edit"):
                    window.tabs.setCurrentWidget(tab := window.tabs.tab(name))
                    medians = {view: round(np.median(edit_times(tab, key, clock))) for view in views(tab)}
                    print(f"  {line} to result, median ms (target 100): {medians}", flush=True)
                if re.search(pattern, line := f"{case}, {name}, stall") and case == "27 years":
                    window.tabs.setCurrentWidget(tab := window.tabs.tab(name))
                    if hasattr(tab, "runner"):
                        wait(200)
                        gaps = np.concatenate([timed_run(tab, clock)[1] for _ in range(5)])
                        usual, longest = np.percentile(gaps, (99, 100))
                        print(
                            f"  {line}: {usual:.0f} ms at the 99th percentile (target 50), longest {longest:.0f} (100)"
                        )
                        window.document.undo_stack.setIndex(0)


if __name__ == "__main__":
    patterns = [each for each in sys.argv[1:] if each != "--cpu"]
    main("|".join(patterns), time.process_time if "--cpu" in sys.argv else time.perf_counter)
