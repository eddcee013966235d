"""Flows from rain that is not known day by day."""

import numpy as np
import pytest
from pytest import approx

import hydrodesk
from hydrodesk.models.storms import storms_mm
from hydrodesk.subjects.river.defaults import flow_uncertainty_of
from hydrodesk.subjects.river.flows import river_of
from hydrodesk.subjects.river.ungauged.methods import basis_of
from tests.builders import daily_rain

DAYS = daily_rain(10)
MONTHS = DAYS.resample("MS").sum()
NORMALS = MONTHS.groupby(MONTHS.index.month).mean().tolist()


def project_of(rain, **more):
    inputs = {"site.gross_head_m": 40, "site.catchment_km2": 20, "ungauged.yearly_pet_mm": 1300}
    return hydrodesk.change(hydrodesk.Project(), {"rain": rain, **inputs, **more})


def test_storms_keep_each_total_and_leave_most_days_dry():
    means, periods = np.repeat([0, 0.1, 4], 30).astype(float), np.repeat([0, 1, 2], 30)
    rain = storms_mm(means, periods)
    assert np.bincount(periods, rain) == approx([0, 3, 120])
    assert np.mean(rain == 0) > 0.7


@pytest.mark.parametrize("rain", [MONTHS, NORMALS], ids=["months", "normals"])
def test_totals_give_about_the_flow_of_their_days(rain):
    assert river_of(project_of(rain)).mean_m3s == approx(river_of(project_of(DAYS)).mean_m3s, rel=0.1)


@pytest.mark.parametrize(("rain", "error_pct"), [(MONTHS, 77), (NORMALS, 82)], ids=["months", "normals"])
def test_p90_allows_more_than_for_daily_rain(rain, error_pct):
    assert flow_uncertainty_of(project_of(rain)) == approx(error_pct)


def test_a_reading_is_not_set_against_a_made_up_day():
    assert basis_of(project_of(MONTHS, readings={"2003-07-10": 0.5})).matches[0].weight == 0.25
