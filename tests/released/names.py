"""What a program can reach of the package: its names, with their parameters."""

import ast
import inspect
import pkgutil
from importlib import import_module

import hydrodesk


def parameters(thing):
    """In order, with = after each that may be left out. None for what has no signature of ours."""
    thing = getattr(thing, "__func__", thing)
    if not callable(thing) or not getattr(thing, "__module__", "").startswith("hydrodesk"):
        return None
    try:
        found = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return None
    marks = {"KEYWORD_ONLY": ":", "VAR_POSITIONAL": "*", "VAR_KEYWORD": "**"}
    return [marks.get(each.kind.name, "") + each.name + "=" * (each.default is not each.empty) for each in found]


def takes(new, old):
    """Whether every call that suited the old parameters suits the new."""

    def by_place(listed):
        return [each.rstrip("=") for each in listed if each[0] not in ":*"]

    def by_name(listed, only_required=False):
        return {each.strip(":=") for each in listed if not (only_required and ("=" in each or "*" in each))}

    is_in_order = by_place(new)[: len(by_place(old))] == by_place(old)
    return is_in_order and by_name(old) <= by_name(new) and by_name(new, True) <= by_name(old, True)


def reach(module, path):
    """Raises an AttributeError if it is gone. A field without a default exists only as an annotation."""
    name, _, member = path.partition(".")
    owner = getattr(import_module(module), name)
    if member and not hasattr(owner, member) and any(member in inspect.get_annotations(each) for each in owner.__mro__):
        return None
    return getattr(owner, member) if member else owner


def _defined(body, prefix=""):
    for node in body:
        targets = getattr(node, "targets", [node.target] if isinstance(node, ast.AnnAssign) else [])
        names = [each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name)]
        for name in [node.name] if isinstance(node, ast.FunctionDef | ast.ClassDef) else names:
            if not name.startswith("_"):
                yield prefix + name
                if isinstance(node, ast.ClassDef):
                    yield from _defined(node.body, f"{name}.")


def listing():
    """A line for each public name: its module, itself, and any parameters."""
    modules = [each.name for each in pkgutil.walk_packages(hydrodesk.__path__, "hydrodesk.")]
    for module in (each for each in modules if not each.endswith("__main__")):
        imported = import_module(module)
        for path in [*_defined(ast.parse(inspect.getsource(imported)).body), *vars(imported).get("__all__", ())]:
            found = parameters(reach(module, path))
            yield f"{module} {path}" + ("" if found is None else f" ({','.join(found)})")
