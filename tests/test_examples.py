"""The examples, as they are shipped."""

from contextlib import suppress

import pytest

from hydrodesk.notices import InputError, Severity
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.report.compose import compose
from hydrodesk.studies.listing import STUDIES


@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_shows_at_most_one_warning_over_all_studies(name):
    project, described = open_example(name), 0
    notices = list(compose(project).warnings)
    for study in (study for study in STUDIES.values() if not study.search):
        # An example has no data for some studies.
        with suppress(InputError):
            notices += study.describe(project)[0].notices
            described += 1
    warnings = {each.key or each.cause for each in notices if each.severity == Severity.WARNING}
    assert described >= 2 and len(warnings) <= 1, warnings
