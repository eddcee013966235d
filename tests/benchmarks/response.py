"""How long the window takes to answer an edit, on each page, and how long it stalls during each search.

python -m tests.benchmarks.response
"""

import time

import numpy as np
from PySide6.QtWidgets import QApplication

from tests.benchmarks.harness import timed_run, wait, window_on
from tests.builders import everything

EDITS = {
    "sizing": ("site.gross_head_m", 30),
    "equipment": ("estimate.head_m", 30),
    "costing": ("site.gross_head_m", 30),
    "wind": ("wind.hub_height_m", 30),
}


def edit_times(tab, key, value):
    """In ms, from the key to the painted result."""
    field, times = tab.form.rows[key].editor, []
    for step in range(9):
        start = time.perf_counter()
        field.setText(text := str(value + step + 1))
        field.textEdited.emit(text)
        for _ in range(4):
            QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
        assert tab.document.project.value(key) == float(text)
    tab.document.undo_stack.setIndex(0)
    return times


def main():
    project = everything(years=27)
    for key in ("sizing.population", "sizing.generations", "optimum.generations", "calibration.algorithm"):
        project = project.with_value(key, None)
    with window_on(project, "sizing") as first:
        window = first.window()
        for name, (key, value) in EDITS.items():
            window.tabs.setCurrentWidget(tab := window.tabs.tab(name))
            medians = {}
            for page in range(tab.pages.count()):
                tab.pages.setCurrentIndex(page)
                wait(200)
                medians[tab.pages.tabText(page)] = round(np.median(edit_times(tab, key, value)))
            print(f"  {name}, edit to result, median ms (target 100): {medians}")
            if hasattr(tab, "runner"):
                gaps = np.concatenate([timed_run(tab)[1] for _ in range(7)])
                usual, longest = np.percentile(gaps, (99, 100))
                print(f"  {name}, stall: {usual:.0f} ms at the 99th percentile (target 50), longest {longest:.0f}")
                window.document.undo_stack.setIndex(0)


if __name__ == "__main__":
    main()
