"""The place in a form."""

from hydrodesk.i18n import tr
from hydrodesk.ui.study_tab import keys_of
from hydrodesk.ui.widgets.form import Group


def place_group() -> Group:
    return Group(tr("Place"), keys_of("site", "country", "altitude_m"))
