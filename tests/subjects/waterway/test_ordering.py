"""What someone who orders the pipe reads off the drawing and the report."""

from hydrodesk.results import keyed
from hydrodesk.subjects.waterway.report import waterway_opening
from hydrodesk.subjects.waterway.result import describe_waterway
from tests.builders import changed, village


def piped():
    return changed(village(), waterway__material="hdpe", works__penstock_m=220, losses__penstock_pct=4)


def test_a_plastic_pipe_is_named_by_the_size_that_it_is_sold_as():
    result = describe_waterway(piped())
    assert any("Ø\xa0315\xa0mm outside, SDR\xa026" in label.text for label in result.drawing.labels)
    # 45 m of head and 6.75 m of surge.
    assert "315 mm, in SDR 26, and must bear 5.1 bar" in waterway_opening(piped(), keyed(result))
