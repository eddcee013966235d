"""The chapters on the finance and the risk of a project of several parts."""

from dataclasses import replace

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.report.content import Part
from hydrodesk.subjects.costing.report import risk_part
from hydrodesk.subjects.minigrid.site import has_minigrid
from hydrodesk.subjects.money.cash_result import describe_whole
from hydrodesk.subjects.money.defaults import sells_nothing
from hydrodesk.subjects.money.report.cash_case import CashCase
from hydrodesk.subjects.money.report.finance import cash_sheet, finance_section, measures
from hydrodesk.subjects.summary.whole import find_whole


def whole_parts(project: Project) -> list[Part]:
    whole = find_whole(project)
    assert whole
    case, cash = CashCase.of(tr("Cash flow"), project, *whole.case), describe_whole(project, whole)
    section = finance_section(tr("Finance"), project, case, cash)
    if has_minigrid(project) and sells_nothing(project):
        saved = tr("Nothing is sold. The income below is what the same energy would cost from diesel alone.")
        section = replace(section, text=[saved, *section.text])
    keys = ["money.", "finance.", "costs.added", "minigrid.wind_turbines", "losses.line_pct"]
    return [
        Part(sections=[section], cash=cash_sheet(case), input_keys=keys, methods=measures(project)),
        risk_part(project),
    ]
