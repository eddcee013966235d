"""Write the files that follow from the subjects' manifests and declarations.

python -m tests.generated
"""

from hydrodesk.paths import MANUAL, RESOURCES
from hydrodesk.project.subjects import SUBJECTS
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


FILES = {
    RESOURCES.parent / "hydrodesk" / "project" / "joined.pyi": joined_stub,
    MANUAL / "inputs.md": inputs_page,
    MANUAL / "json.md": json_page,
}

if __name__ == "__main__":
    for path, text in FILES.items():
        path.write_text(text(), encoding="utf-8")
