"""What keeps a malformed project from exhausting the memory while it is checked.

pydantic builds a report of about a kilobyte for each fault, and three bytes of a file can hold two faults.
"""

import json
from typing import Any

# Five centuries of days are a fifth of these values, and a power curve has at most a thousand rows.
_MOST_VALUES, _MOST_ROWS = 1_000_000, 300_000
_MOST_KEYS = 5000


def check_bulk(data: bytes) -> None:
    """Raises a ValueError, as bad JSON does, for far more values, or keys in one object, than any project has."""
    if data.count(b",") > _MOST_VALUES or data.count(b"[") + data.count(b"{") > _MOST_ROWS:
        raise ValueError("too many values")
    if data.count(b":") > _MOST_KEYS:
        json.loads(data, object_pairs_hook=_check_keys)


def _check_keys(pairs: list[tuple[str, Any]]) -> None:
    if len(pairs) > _MOST_KEYS:
        raise ValueError("too many keys")


def stop_at_first_fault(schema: Any) -> None:
    """Make each collection in a model's schema report one faulty item only."""
    if isinstance(schema, dict) and schema.get("type") in ("tuple", "list", "dict"):
        schema["fail_fast"] = True
    if isinstance(schema, dict | list):
        for part in schema.values() if isinstance(schema, dict) else schema:
            # A model within it has been through this already.
            if not (isinstance(part, dict) and getattr(part.get("cls"), "__pydantic_complete__", False)):
                stop_at_first_fault(part)
