"""What someone who orders the pipe reads off the drawing and the report."""

from hydrodesk.notices import Severity
from hydrodesk.results import keyed
from hydrodesk.subjects.waterway.report import waterway_opening
from hydrodesk.subjects.waterway.result import describe_waterway
from tests.builders import changed, village


def piped(**values):
    return changed(village(), waterway__material="hdpe", works__penstock_m=220, **values)


def test_a_plastic_pipe_is_named_by_the_size_that_it_is_sold_as():
    result = describe_waterway(piped())
    assert any("Ø\xa0315\xa0mm outside, SDR\xa026" in label.text for label in result.drawing.labels)
    # 45 m of head and 6.75 m of surge.
    assert "315 mm, in SDR 26, and must bear 5.1 bar" in waterway_opening(piped(), keyed(result))


def test_only_a_canal_fall_that_matters_is_a_warning():
    [slight], [large] = (fall_notices(piped(works__soil_canal_m=length)) for length in (300, 1000))
    assert (slight.severity, large.severity) == (Severity.INFO, Severity.WARNING)
