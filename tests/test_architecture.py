"""The rules of docs/architecture.md that depend on the list of subjects. .importlinter has the others."""

import ast
import dataclasses
import graphlib
import re
from importlib import import_module
from pathlib import Path

import pytest

import hydrodesk
from hydrodesk.project.document import INPUTS
from hydrodesk.project.manifest import load
from hydrodesk.project.subjects import SUBJECTS, TABS, merged
from hydrodesk.studies.defaults import Default, Defaults
from hydrodesk.studies.inputs import all_defaults
from hydrodesk.subjects import NAMES
from tests.generated import FILES

ROOT = Path(hydrodesk.__file__).parent
MODULES = {
    ".".join(path.relative_to(ROOT.parent).with_suffix("").parts).removesuffix(".__init__"): path
    for path in sorted(ROOT.rglob("*.py"))
}


def imported_by(node):
    """Within functions too. What only a type checker imports does not count."""
    if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
        return set().union(*map(imported_by, node.orelse))
    if isinstance(node, ast.ImportFrom):
        return {name if (name := f"{node.module}.{each.name}") in MODULES else node.module for each in node.names}
    if isinstance(node, ast.Import):
        return {each.name for each in node.names}
    return set().union(*map(imported_by, ast.iter_child_nodes(node)))


@pytest.fixture(scope="module")
def imports():
    found = {name: imported_by(ast.parse(path.read_text(encoding="utf-8"))) for name, path in MODULES.items()}
    found["hydrodesk.project.subjects"] |= {f"hydrodesk.subjects.{name}.subject" for name in NAMES}
    return {name: (others & MODULES.keys()) - {name} for name, others in found.items()}


def test_no_import_circle(imports):
    assert set(graphlib.TopologicalSorter(imports).static_order()) == set(MODULES)


def test_a_subject_imports_only_those_before_it(imports):
    assert {path.parent.name for path in ROOT.glob("subjects/*/__init__.py")} == set(NAMES)

    def place(module):
        return NAMES.index(module.split(".")[2]) if module.startswith("hydrodesk.subjects.") else -1

    pairs = [(name, other) for name in imports for other in imports[name] if name != "hydrodesk.project.subjects"]
    assert [(name, other) for name, other in pairs if place(other) > place(name)] == []


def texts_in(value):
    if dataclasses.is_dataclass(value):
        value = list(vars(value).values())
    if isinstance(value, dict | list | tuple):
        return [text for each in (value.values() if isinstance(value, dict) else value) for text in texts_in(each)]
    return [value] if isinstance(value, str) else []


@pytest.mark.parametrize(("name", "subject"), list(zip(NAMES, SUBJECTS, strict=True)), ids=NAMES)
def test_all_that_a_manifest_points_to_loads(name, subject):
    for ref in (text for text in texts_in(subject) if re.fullmatch(r"[\w.]+:\w+", text)):
        assert NAMES.index(ref.partition(".")[0]) <= NAMES.index(name)
        assert load(ref)
    assert [load(tab.widget).name for tab in subject.tabs] == [tab.name for tab in subject.tabs]
    assert {page.tab for page in subject.pages} <= TABS.keys()
    assert {*subject.rows, *subject.stand_ins, *subject.entered_first} <= INPUTS.keys()


def test_no_two_subjects_bring_the_same_name():
    for field in ("tabs", "file_kinds"):
        names = [each.name for subject in SUBJECTS for each in getattr(subject, field)]
        assert sorted(names) == sorted(set(names))
    assert len(merged("examples")) == sum(len(subject.examples) for subject in SUBJECTS)


def test_every_default_is_in_its_subjects_table():
    modules = [import_module(name) for name in MODULES if name.startswith("hydrodesk.subjects.")]
    declared = {each for module in modules for each in vars(module).values() if isinstance(each, Default)}
    assert [each.key for each in declared - set(all_defaults().by_key.values())] == []


@pytest.mark.parametrize("key", ["plant.design_flow_m3s", "plant.no_such_input"])
def test_a_table_of_defaults_refuses_a_key_twice_or_an_unknown_one(key):
    with pytest.raises(ValueError, match=key):
        Defaults(all_defaults(), Default(key, lambda _: 1))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_the_generated_files_are_up_to_date(path):
    assert path.read_text(encoding="utf-8") == FILES[path](), "run: python -m tests.generated"
