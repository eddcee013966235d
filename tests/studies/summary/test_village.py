import pytest

from hydrodesk.studies.summary.plants import hydro_summary, summarisers
from tests.builders import changed, figures, village


def test_the_shortfall_is_the_first_warning():
    assert "cannot carry the peak" in hydro_summary(village()).result.notices[0].message


def test_the_verdict_accounts_for_the_mini_grids_larger_investment():
    project = changed(village(), demand__tier3_homes=100, minigrid__network_price=42_000)
    hydro, whole = (summarise(project) for summarise in summarisers(project).values())
    assert figures(whole.result)["investment"] - figures(hydro.result)["investment"] == pytest.approx(42_000, abs=100)
    assert "the mini-grid study adds 42" in hydro.text
    assert "network is not priced" in hydro_summary(village()).text
