"""What requirements.lock pins."""

from packaging.requirements import Requirement

from hydrodesk.paths import RESOURCES

ROOT = RESOURCES.parent
LOCK = (ROOT / "requirements.lock").read_text(encoding="utf-8")


def applying(requirements, python, system):
    environment = {"python_version": python, "python_full_version": f"{python}.0", "sys_platform": system}
    found = (Requirement(text) for text in requirements if text)
    return [each for each in found if not each.marker or each.marker.evaluate(environment)]


def locked(python, system="linux"):
    """Each name's one version."""
    pins = applying((line.partition("#")[0].strip() for line in LOCK.splitlines()), python, system)
    versions = {pin.name: str(pin.specifier).removeprefix("==") for pin in pins}
    assert len(versions) == len(pins)
    return versions
