"""Each maker's layout gives the load that was written into it, hour by hour."""

import numpy as np
import pytest

from hydrodesk.readers.answers import Question
from hydrodesk.subjects.minigrid.readers.load import read_load
from tests.builders import read
from tests.readers.load import makers
from tests.readers.load.makers import DAYS, KW
from tests.readers.load.village import NEW_YEAR, load_of


@pytest.mark.parametrize(
    "name", ["enedis", "victron", "nem12", "egauge", "datadis", "e_redes", "fluvius", "fronius", "homewizard"]
)
def test_a_file_that_states_everything_is_read_without_a_question(name):
    assert load_of(getattr(makers, name)(), DAYS) == pytest.approx(KW, abs=1e-3)


def test_a_shelly_meters_phases_are_added_up():
    assert load_of(makers.shelly(), 2) == pytest.approx(KW[:48], abs=1e-3)


@pytest.mark.parametrize("name", ["e_distribuzione", "ramp"])
def test_a_file_without_a_unit_is_asked_for_it(name):
    with pytest.raises(Question) as question:
        read(getattr(makers, name)(), read_load)
    assert question.value.option == "power_unit"


def test_italys_quarter_hours_across():
    assert load_of(makers.e_distribuzione(), DAYS, power_unit="kWh") == pytest.approx(KW)


def test_ramps_minutes_are_known_by_their_daily_cycle():
    assert load_of(makers.ramp(), DAYS, NEW_YEAR, power_unit="W") == pytest.approx(KW)


def test_enedis_names_each_step_by_its_end_wherever_the_file_stops():
    assert load_of(makers.enedis().rsplit("\n", 9)[0], 20) == pytest.approx(KW[:480])


def test_a_day_that_nem12_marks_null_is_a_gap():
    reading = read(makers.nem12().replace(",A,", ",N,", 1), read_load)
    assert reading.coverage.days[0] == "2021-03-02" and np.isfinite(reading.values).all()
