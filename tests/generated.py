"""Write the files that follow from the subjects' manifests and declarations.

python -m tests.generated
"""

import itertools

import numpy as np

from hydrodesk.models.built_plants import CALIBRATED_KW, MICRO_KW
from hydrodesk.models.cost_equations import Sample
from hydrodesk.models.pelton_price import HEADS_M, POWERS_KW
from hydrodesk.paths import MANUAL, RESOURCES
from hydrodesk.project.document import Project
from hydrodesk.project.subjects import SUBJECTS
from hydrodesk.subjects.equipment.estimate import estimator_of
from tests.input_reference import inputs_page
from tests.json_reference import json_page


def joined_stub():
    classes = {
        name: [each for subject in reversed(SUBJECTS) if (each := getattr(subject, name.lower()))]
        for name in ("Fields", "Results")
    }
    homes = {}
    for each in (each for group in classes.values() for each in group):
        homes.setdefault(each.__module__, []).append(each.__name__)
    lines = ["# Written by `python -m tests.generated`."]
    lines += [f"from {module} import {', '.join(names)}" for module, names in sorted(homes.items())]
    for name, group in classes.items():
        lines += ["", f"class {name}(", *(f"    {each.__name__}," for each in group), "): ..."]
    return "\n".join(lines).replace("...\n\nclass", "...\nclass") + "\n"


def pelton_prices():
    """The recommended estimator's answers for the published plants. The rows without a region are for any other.

    Only Europe has plants below 500 kW. Elsewhere the region counts as the regional factor does, from 200 kW to 1 MW.
    """
    estimator, lines = estimator_of(Project()), ["# Written by `python -m tests.generated`. Euros of 2016, by kW."]
    lines.append(",".join(["region", "net_head_m", *(f"{kw:.3g}" for kw in POWERS_KW)]))
    for region, head in itertools.product(["", *estimator.regions], HEADS_M):
        flows = 1000 * POWERS_KW / (8.3 * head)
        own, usual = (estimator.estimate(Sample.of(POWERS_KW, head, flows, region=each)).cost for each in (region, ""))
        share = 1 if region == "europe" else np.interp(np.log(POWERS_KW), np.log([MICRO_KW, CALIBRATED_KW]), [0, 1])
        lines.append(",".join([region, f"{head:.3g}", *(f"{cost:.3g}" for cost in usual * (own / usual) ** share)]))
    return "\n".join(lines) + "\n"


FILES = {
    RESOURCES / "data" / "pelton-prices.csv": pelton_prices,
    RESOURCES.parent / "hydrodesk" / "project" / "joined.pyi": joined_stub,
    MANUAL / "inputs.md": inputs_page,
    MANUAL / "json.md": json_page,
}

if __name__ == "__main__":
    for path, text in FILES.items():
        path.write_text(text(), encoding="utf-8")
