"""The one place that reads the date."""

import os
from datetime import date


def today() -> date:
    """HYDRODESK_TODAY, such as 2026-12-01, overrules the computer's. The tests set it, for subprocesses too."""
    stated = os.environ.get("HYDRODESK_TODAY")
    return date.fromisoformat(stated) if stated else date.today()  # noqa: TID251
