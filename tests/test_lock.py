import tomllib

import pytest
from packaging.utils import canonicalize_name

from tests.lock import LOCK, ROOT, applying, locked


@pytest.mark.parametrize("system", ["linux", "win32"])
@pytest.mark.parametrize("python", ["3.11", "3.12", "3.13", "3.14"])
def test_the_lock_has_one_fitting_version_of_all_that_pyproject_asks_for(python, system):
    """If not, renew it as packaging/README.md says."""
    versions = locked(python, system)
    pyproject = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    lists = (
        pyproject["build-system"]["requires"],
        pyproject["project"]["dependencies"],
        *pyproject["project"]["optional-dependencies"].values(),
        pyproject["tool"]["uv"]["constraint-dependencies"],
    )
    for wanted in applying((text for each in lists for text in each), python, system):
        assert versions[canonicalize_name(wanted.name)] in wanted.specifier, wanted


def test_the_lock_names_no_server():
    assert "://" not in LOCK
