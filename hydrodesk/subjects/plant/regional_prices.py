"""What the site's region and the plant's size say of its price."""

import math

from hydrodesk.models import built_plants
from hydrodesk.numerals import significant
from hydrodesk.project.document import Project
from hydrodesk.studies.defaults import default_for
from hydrodesk.subjects.money.conversion import conversion
from hydrodesk.subjects.place.labels import region_of
from hydrodesk.subjects.plant.bounds import HEADROOM, head_of, largest_flow, smallest_flow, usual_design_flow
from hydrodesk.subjects.plant.load import known_day_kw
from hydrodesk.subjects.plant.usual import usual_flow

# The usual kW for each metre of gross head and m³/s.
_KW_PER_M_M3S = 7.8


def _site_size_kw(project: Project) -> float:
    """One size for all the designs that a search tries, or it would shrink the plant to escape a higher price.

    It is the river's usual plant. A design twice beyond the automatic design's bounds has its own size.
    """
    flow, kw_per_m3s = usual_flow(project), _KW_PER_M_M3S * head_of(project)
    usual_kw, beyond = kw_per_m3s * usual_design_flow(project), flow / (HEADROOM * largest_flow(project))
    if (load := known_day_kw(project)) is None:
        beyond = max(beyond, smallest_flow(project) / flow)
    else:
        usual_kw = min(usual_kw, float(load.max()))
    own = min(max(math.log2(beyond), 0), 1)
    return float((kw_per_m3s * flow) ** own * usual_kw ** (1 - own))


def has_local_prices(project: Project) -> bool:
    costs = project.costs
    return (costs.equipment_ratio, costs.fuel_ratio, costs.labour_ratio) != (1, 1, 1)


def from_built_money(project: Project) -> float:
    return conversion(project.money, *built_plants.BUILT_MONEY).factor


@default_for("costs.regional_factor")
def regional_factor_of(project: Project) -> float:
    if has_local_prices(project) or region_of(project) not in built_plants.MEDIANS_PER_KW:
        return 1.0
    # Rounded, so that the value shown is the value used.
    return significant(built_plants.regional_factor(region_of(project), _site_size_kw(project)), 4)


@default_for("costs.price_per_kw")
def price_per_kw_of(project: Project) -> float:
    usual = built_plants.usual_per_kw(region_of(project), _site_size_kw(project))
    return significant(usual * from_built_money(project), 4)
