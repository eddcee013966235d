"""The names of measures that a grant flatters."""

from hydrodesk.i18n import tr


def after_grant(label: str, grant: float) -> str:
    return tr("{measure} after grant").format(measure=label) if grant else label


def lcoe_label(grant: float) -> str:
    return after_grant(tr("LCOE"), grant)
