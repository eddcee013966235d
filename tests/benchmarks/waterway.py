"""The CPU time of a 200 × 100 sizing search with designed pipes, over that with the typed loss.

python -m tests.benchmarks.waterway
"""

import time

from tests.builders import changed, daily, project_with, run_sizing, seasonal_river

CASES = {
    "typed loss": {"waterway__material": "none"},
    "steel": {"waterway__material": "steel"},
    "hdpe": {"waterway__material": "hdpe"},
    "suited": {"waterway__material": "suited"},
    "unequal units": {"waterway__material": "none", "sizing__vary_unit_sizes": True},
}


def seconds(project):
    start = time.process_time()
    run_sizing(project)
    return time.process_time() - start


def main():
    for head, median, turbine in ((20, 11, "kaplan"), (150, 0.3, "pelton")):
        project = project_with(
            daily(seasonal_river(24_107, median)), head, plant__turbine=turbine, losses__penstock_pct=4
        )
        # In turns, and the least of three, so that a busy moment falls on no case alone.
        rounds = [{name: seconds(changed(project, **values)) for name, values in CASES.items()} for _ in range(3)]
        least = {name: min(each[name] for each in rounds) for name in CASES}
        print(f"{head} m, {median} m³/s (target 1.3 for the pipes)")
        for name, taken in least.items():
            print(f"  {name:14} {taken:5.2f} s  × {taken / least['typed loss']:.2f}")


if __name__ == "__main__":
    main()
