import numpy as np
import pytest
from pydantic import ValidationError

from hydrodesk.project.document import Project
from hydrodesk.project.storage import open_project, save_project
from hydrodesk.studies.search import run_to_end
from hydrodesk.subjects.equipment.calibration import CalibrationSearch, with_calibration
from hydrodesk.subjects.equipment.real_plants import sample_of
from hydrodesk.subjects.equipment.saved import CalibrationResult
from hydrodesk.subjects.equipment.swarm_chart import error_surface, swarm_chart
from tests.subjects.equipment.test_calibration import settings


def flown(**values):
    return run_to_end(CalibrationSearch(settings(**{"algorithm": "pso", "population": 40, "generations": 80} | values)))


def test_the_power_laws_surface_is_its_error_worked_out_by_hand():
    result = flown(form="power", generations=2)
    plants, errors = sample_of(result.train), result.flight.slices.array()[-1]
    steps = np.linspace(-2, 2, len(errors))
    for across, up in ((22, 13), (5, 30), (16, 16)):
        ratios = plants.sizes[:, 0] ** steps[across] * plants.sizes[:, 1] ** steps[up] / plants.cost
        misses = ratios * ratios.sum() / (ratios @ ratios) - 1
        assert errors[across, up] == pytest.approx(misses @ misses / (len(misses) - 1), rel=1e-5)


@pytest.mark.parametrize(("form", "of_power", "of_head"), [("power", 1, 2), ("regional", 5, 1)])
def test_the_star_ends_on_the_equations_exponents_and_under_the_whole_slice(form, of_power, of_head):
    result = flown(form=form, population=200, generations=150)
    flight, coefficients = result.flight, result.solutions[0].fit.coefficients
    assert flight.places.array()[-1, 0] == pytest.approx([coefficients[of_power], coefficients[of_head]], abs=0.05)
    assert flight.cuts == (0, 1, 2, 4, 8, 16, 32, 64, 128, 150)
    best = result.run.trace.array()[-1, 1]
    assert 0.999 * best < flight.slices.array()[-1].min() < 1.5 * best


def test_a_large_swarm_is_drawn_in_part_and_says_so():
    result = flown(population=500, generations=1)
    surface = error_surface(result.run, result.flight.slices.array()[0])
    dots = swarm_chart(result.run, surface, result.flight.places.array(), 1, result.flight.size).series[0]
    assert (dots.name, len(dots.x)) == ("Particles, 200 of 500", 200)


def test_a_flight_is_saved_and_a_damaged_one_is_refused(tmp_path):
    result = flown(algorithm="bso", dispersals=1)
    save_project(with_calibration(Project(), result), path := tmp_path / "swarm.hydrodesk")
    assert open_project(path).results.calibration == result
    for damage in ({"cuts": (1,)}, {"places": result.replay}):
        with pytest.raises(ValidationError):
            CalibrationResult.model_validate(result.model_dump() | {"flight": dict(result.flight) | damage})
    assert flown(algorithm="ga", generations=1).flight is None
