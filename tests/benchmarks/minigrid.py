"""The mini-grid: ten seeds, Microgrids.py, the search's time and memory, and an edit. Times are of the processor.

python -m tests.benchmarks.minigrid [seeds] [peer] [search] [limits] [edit]
"""

import resource
import statistics
import sys
import time

import numpy as np

import hydrodesk
from hydrodesk.models.dispatch import Mixes, run_year
from hydrodesk.models.lifetime_cost import net_present_cost, part_costs
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.minigrid.design import design_of
from hydrodesk.subjects.minigrid.search import MixSearch
from tests.villages import DESIGNS, SEARCH, project_of


def timed(work):
    start = time.process_time()
    return work(), time.process_time() - start


def found_with(project, **inputs):
    return run_to_end(MixSearch(hydrodesk.change(project, {f"minigrid.{key}": each for key, each in inputs.items()})))


def seeds():
    runs = [timed(lambda seed=seed: found_with(project_of(SEARCH), seed=seed).best) for seed in range(10)]
    above = [100 * (best.npc / SEARCH["expected"]["npc"] - 1) for best, _ in runs]
    print(f"ten seeds    {min(above):.3f} to {max(above):.3f} % above the best known (target 1)")
    print(f"             median {statistics.median(seconds for _, seconds in runs):.1f} s each (target 6)")


def search():
    _, seconds = timed(lambda: hydrodesk.run("mix", hydrodesk.example("river-village")))
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1000
    print(f"search       with the design flow {seconds:.1f} s (target 6), {megabytes:.0f} MB (target 500)")


def limits():
    """What one search says of the other limits, against a search for each."""
    project = hydrodesk.example("river-village")
    for mix in found_with(project).by_limit:
        own = found_with(project, max_unmet_pct=mix.limit_pct).best
        print(f"limit {mix.limit_pct:4} % {100 * (mix.npc / own.npc - 1):+.2f} % against its own search")


def peer():
    import microgrids

    design, chance = design_of(project_of(DESIGNS[1])), np.random.default_rng(0)
    year, prices = design.year, design.prices
    rows = np.column_stack([chance.uniform(1, (100, 5, 300, 40), (200, 4)).round(), np.zeros((200, 2))])

    def ours():
        totals = run_year(year, mixes := Mixes.of(rows), design.machines)
        return totals, net_present_cost(part_costs(mixes, totals, prices), prices.annuity)

    def theirs(solar, wind, battery, diesel):
        generator = microgrids.DispatchableGenerator(diesel, 0.08145, 0.246, 1.2, 430, 0.03, 15000)
        storage = microgrids.Battery(battery, 450, 4.5, 12, 3000, 0.5, 0.5, 0.05, 0.2, 1.0)
        sources = {
            "solar": microgrids.Photovoltaic(solar, year.solar_kw_per_kwp, 1200, 18, 25, 1.0),
            "wind": microgrids.WindPower(wind, year.wind_kw_per_turbine, 22000, 550, 20),
            "hydro": microgrids.WindPower(1, year.hydro_kw[:, 0], 110000, 2750, 30),
        }
        return microgrids.Microgrid(microgrids.Project(20, 0.08), year.load_kw, generator, storage, sources).simulate()

    ratios = []
    for first in range(0, 45, 5):
        (totals, _), seconds = timed(ours)
        found, peers = timed(lambda first=first: [theirs(*row[:4])[0] for row in rows[first : first + 5].tolist()])
        np.testing.assert_allclose([each.gen_fuel for each in found], totals.fuel_l[first : first + 5], rtol=1e-6)
        ratios.append(peers / 5 / (seconds / len(rows)))
    print(f"peer         a design among 200 is {statistics.median(ratios):.0f} times faster (target 40), same fuel")


def edit():
    from PySide6.QtWidgets import QApplication

    from tests.benchmarks.harness import wait, window_on

    project = hydrodesk.change(hydrodesk.example("river-village"), {"wind.mean_m_s": 5, "minigrid.wind_turbines": 1})
    with window_on(project.with_results(mix=found_with(project, generations=3)), "minigrid") as tab:

        def type_in(field, text):
            field.setText(text)
            field.textEdited.emit(text)
            for _ in range(4):
                QApplication.processEvents()

        for key in ("minigrid.battery_kwh", "demand.tier2_homes"):
            field, medians = tab.form.rows[key].editor, {}
            for page in range(tab.pages.count()):
                tab.pages.setCurrentIndex(page)
                wait(200)
                times = [timed(lambda step=step, field=field: type_in(field, str(100 + step)))[1] for step in range(7)]
                medians[tab.pages.tabText(page)] = round(1000 * statistics.median(times))
            print(f"edit         {key}, median ms (target 150): {medians}")


if __name__ == "__main__":
    for measure in (search, peer, seeds, limits, edit):
        if measure.__name__ in sys.argv or len(sys.argv) == 1:
            measure()
