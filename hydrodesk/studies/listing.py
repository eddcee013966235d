"""Every study, by the name that `hydrodesk run` and `hydrodesk.run` know it by."""

from hydrodesk.subjects.costing.studies import COSTING, OPTIMUM, RISK
from hydrodesk.subjects.equipment.studies import CALIBRATION, ESTIMATE
from hydrodesk.subjects.minigrid.studies import MINIGRID, MIX
from hydrodesk.subjects.plant.studies import ENERGY, SIZING
from hydrodesk.subjects.summary.studies import SUMMARY
from hydrodesk.subjects.waterway.studies import WATERWAY
from hydrodesk.subjects.wind.studies import WIND

STUDIES = {
    study.name: study
    for study in (SUMMARY, ENERGY, SIZING, WATERWAY, ESTIMATE, CALIBRATION, COSTING, OPTIMUM, RISK, WIND, MINIGRID, MIX)
}
