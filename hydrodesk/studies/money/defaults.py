"""The finance inputs that are worked out when left empty."""

from hydrodesk.numerals import significant
from hydrodesk.project.conversion import conversion
from hydrodesk.project.document import Project
from hydrodesk.studies.base.defaults import default_for


@default_for("finance.tariff")
def tariff_of(project: Project) -> float:
    """In the money of a fixed year, or the choice of a price year would change the verdict."""
    return significant(0.10 * conversion(project.money, "EUR", 2026).factor, 4)


@default_for("finance.co2_kg_kwh")
def co2_of(project: Project) -> float:
    return 0.8 if project.demand.isolated else 0.5
