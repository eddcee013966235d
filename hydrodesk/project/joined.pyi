# Written by `python -m tests.generated`.
from hydrodesk.subjects.costing.subject import CostingFields, CostingResults
from hydrodesk.subjects.equipment.subject import EquipmentFields, EquipmentResults
from hydrodesk.subjects.minigrid.subject import MinigridFields, MinigridResults
from hydrodesk.subjects.money.fields import MoneyFields
from hydrodesk.subjects.place.subject import PlaceFields
from hydrodesk.subjects.plant.subject import PlantFields, PlantResults
from hydrodesk.subjects.river.fields import RiverFields
from hydrodesk.subjects.waterway.subject import WaterwayFields
from hydrodesk.subjects.wind.subject import WindFields

class Fields(
    MinigridFields,
    WindFields,
    CostingFields,
    EquipmentFields,
    WaterwayFields,
    PlantFields,
    RiverFields,
    MoneyFields,
    PlaceFields,
): ...
class Results(
    MinigridResults,
    CostingResults,
    EquipmentResults,
    PlantResults,
): ...
