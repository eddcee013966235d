"""Every study, by the name that `hydrodesk run` and `hydrodesk.run` know it by."""

from hydrodesk.studies.costing.studies import COSTING, OPTIMUM, RISK
from hydrodesk.studies.equipment.studies import CALIBRATION, ESTIMATE
from hydrodesk.studies.minigrid.studies import MINIGRID, MIX
from hydrodesk.studies.plant.studies import ENERGY, SIZING
from hydrodesk.studies.summary.studies import SUMMARY
from hydrodesk.studies.waterway.studies import WATERWAY
from hydrodesk.studies.wind.studies import WIND

STUDIES = {
    study.name: study
    for study in (SUMMARY, ENERGY, SIZING, WATERWAY, ESTIMATE, CALIBRATION, COSTING, OPTIMUM, RISK, WIND, MINIGRID, MIX)
}
