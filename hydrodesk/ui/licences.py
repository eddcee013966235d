"""Finds the licence texts: those that HydroDesk always has, and those that an installer adds."""

from pathlib import Path

from hydrodesk.paths import RESOURCES


def _bundled() -> dict[str, Path]:
    """packaging/licences.py writes the list, and puts the texts at the top of the installation."""
    listing = RESOURCES / "bundled-licences.txt"
    if not listing.is_file():
        return {}
    folder = RESOURCES.parents[2] / "licences"
    return {title: folder / f"{title}.txt" for title in listing.read_text(encoding="utf-8").splitlines()}


def licence_files() -> dict[str, Path]:
    """By title, HydroDesk's own first. A damaged installation may lack a file."""
    first = {"HydroDesk": RESOURCES.parent / "LICENSE", "SOURCES": RESOURCES / "licences" / "SOURCES.txt"}
    shipped = {path.stem: path for pattern in ("licences/*.txt", "*/*.LICENSE") for path in RESOURCES.glob(pattern)}
    return first | dict(sorted((shipped | _bundled()).items(), key=lambda item: item[0].lower()))
