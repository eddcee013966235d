"""Any input by its key, whatever its subject: its value in force, its options, and entering it."""

import difflib
from collections.abc import Iterable

# Each subject declares its defaults and options as it is imported.
import hydrodesk.subjects.costing.defaults
import hydrodesk.subjects.equipment.defaults
import hydrodesk.subjects.minigrid.defaults
import hydrodesk.subjects.money.defaults
import hydrodesk.subjects.plant.automatic
import hydrodesk.subjects.plant.energy
import hydrodesk.subjects.plant.regional_prices
import hydrodesk.subjects.river.defaults
import hydrodesk.subjects.wind.defaults  # noqa: F401
from hydrodesk.i18n import tr
from hydrodesk.notices import Notice, warning
from hydrodesk.project.declare import Name
from hydrodesk.project.document import INPUTS, Project
from hydrodesk.studies.choices import chosen, options
from hydrodesk.studies.defaults import effective
from hydrodesk.studies.input_text import input_cell, input_status, input_text, rows_table
from hydrodesk.subjects.waterway.defaults import with_material_fixed
from hydrodesk.subjects.waterway.inputs import MATERIAL_KEYS

__all__ = ["chosen", "effective", "input_cell", "input_status", "input_text", "options", "rows_table"]

# These are entered first, so that an amount given beside a new currency is in that currency.
MONEY_KEYS = ("money.rates", "money.escalation_pct", "money.price_year", "money.currency")
# And these before the files, since a record in mm needs its catchment's area.
FIRST_KEYS = (*MONEY_KEYS, "site.catchment_km2", "site.gauge_catchment_km2")


def nearest_key(key: str) -> str:
    return difflib.get_close_matches(key, INPUTS, 1, 0)[0]


def with_entry(project: Project, key: str, value: object) -> Project:
    """As the form enters it: a pipe's wall or price is meant for the material on show, so that is fixed first."""
    is_for_material = key in MATERIAL_KEYS and value is not None
    return (with_material_fixed(project) if is_for_material else project).with_value(key, value)


def with_names_spelt(project: Project, keys: Iterable[str]) -> Project:
    """A name is kept as the project spells it. Raises an InputError for one that it does not know."""
    for key in keys:
        if isinstance(INPUTS[key], Name) and key in project.entered:
            project = project.with_value(key, chosen(project, key))
    return project


def without_effect(project: Project, keys: Iterable[str]) -> list[Notice]:
    message = tr("{key} has no effect with this project's {other}.")
    return [
        warning(message.format(key=key, other=_obstacle(project, key)), key) for key in keys if not project.applies(key)
    ]


def _obstacle(project: Project, key: str) -> str:
    """What keeps this input from counting. That may lie further up a chain of conditions."""
    when = INPUTS[key].when
    assert when
    return when[0] if project.applies(when[0]) else _obstacle(project, when[0])
