"""The one list of subjects. Each is a folder here, with its manifest in `subject.py`, and imports only those above."""

NAMES = (
    "place",
    "money",
    "river",
    "plant",
    "waterway",
    "equipment",
    "costing",
    "wind",
    "minigrid",
    "summary",
)
