import itertools
from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtTest import QTest

from hydrodesk.project.document import INPUTS
from hydrodesk.report.compose import compose
from hydrodesk.report.pdf.drawing import Picture
from hydrodesk.report.pdf.pages import Pages
from hydrodesk.subjects.plant.design import current_pipe
from hydrodesk.subjects.waterway.scheme import scheme_drawing
from hydrodesk.ui.language import apply_language
from tests.builders import changed, daily, monthly, project_with, seasonal_river
from tests.ui.user import WATERWAY, choose, click, click_row, open_page, open_tab, settle, type_into


def site(head, flow, **values):
    flows = monthly([flow * share for share in (0.5, 0.4, 0.45, 0.7, 1, 1.6, 2, 2.2, 1.7, 1.1, 0.8, 0.6)])
    return project_with(flows, head, **{"waterway__material": "suited"} | values)


SITES = [
    site(3, 6, works__penstock_m=0, works__existing_dam=True, losses__tailwater_m=0.8),
    site(6, 2.5),
    site(9, 4, works__penstock_m=0, works__soil_canal_m=900, works__line_km=0),
    site(45, 0.08, works__rock_canal_m=600, waterway__closure_s=0),
    site(120, 1, works__soil_canal_m=1200, works__tunnel_m=800, waterway__material="ductile_iron").with_flows(
        daily(seasonal_river(4400))
    ),
    site(600, 0.8, works__penstock_m=1100, works__tunnel_m=2500),
    site(30, 1, waterway__material="none", costs__price_per_kw=3000),
]


@pytest.mark.parametrize("language", ["en", "fr"])
def test_no_label_overlaps_another_or_leaves_the_picture(window, language):
    apply_language(language)
    for project, room in itertools.product(SITES, [(495, 200, 7.5), (420, 200, 12), (690, 290, 12), (1500, 600, 17)]):
        labels = Picture(scheme_drawing(project), *room).labels
        assert all(QRectF(-1, -1, room[0] + 2, room[1] + 2).contains(each.box) for each in labels)
        assert not any(first.box.intersects(second.box) for first, second in itertools.combinations(labels, 2))
        assert all(each.label.key in INPUTS and project.applies(each.label.key) for each in labels)


def test_the_drawing_has_the_projects_numbers():
    texts = [label.text.replace("\u00a0", " ") for label in scheme_drawing(SITES[5]).labels]
    assert "Tunnel, 2.5 km" in texts
    assert any(text.startswith("Penstock, 1.1 km, Steel") for text in texts)
    assert not any(text.startswith("Canal") for text in texts)
    typed = {"works__line_km": 8, "works__line_kv": 22, "works__conductor": "acsr94", "waterway__canal_slope": 0.001}
    texts = " ".join(label.text for label in scheme_drawing(site(60, 1, works__soil_canal_m=900, **typed)).labels)
    assert all(each in texts.replace("\u00a0", " ") for each in ("8 km, 22 kV, ACSR 94 mm²", "900 m, falls 0.9 m"))


@pytest.fixture
def page(yeripao):
    """Without a designed pipe."""
    plant = changed(yeripao.document.project, plant__units=1, plant__design_flow_m3s=0.32, waterway__material="none")
    yeripao.document.replace(plant)
    open_tab(yeripao, yeripao.tabs.tab("sizing"))
    open_page(yeripao, WATERWAY)
    return yeripao.tabs.tab("sizing").guests["Waterway"]


def test_a_new_project_has_a_designed_pipe_and_may_go_without(window):
    assert window.files.new()
    assert window.document.project.waterway.material == "suited"
    open_tab(window, window.tabs.tab("sizing"))
    window.tabs.tab("sizing").form.reveal("waterway.material")
    settle()
    choose(window.tabs.tab("sizing").form.rows["waterway.material"].editor, "None: fixed loss")
    assert window.document.project.waterway.material == "none"


def test_designing_the_pipe_and_choosing_another(yeripao, page):
    assert not page.views.buttons[1].isEnabled()
    click(page.design)
    click(page.views.buttons[1])
    QTest.qWait(50)
    best, energy = page.chart.chart.series[-1], yeripao.tabs.tab("sizing").headline.texts()
    click(page.chart.plot.viewport(), page.chart.plot.pixel_of(best, 0))
    assert current_pipe(yeripao.document.project).diameter_m == pytest.approx(best.x[0])
    click_row(page.table, len(page.table.table.rows) - 1)
    click(page.use)
    assert page.table.table.rows[-1][0] == "In use" and yeripao.tabs.tab("sizing").headline.texts() != energy
    click(page.automatic)
    assert yeripao.tabs.tab("sizing").headline.texts() == energy


def test_a_refused_pipe_leaves_no_figures_and_is_put_right(yeripao, page):
    click(page.design)
    type_into(yeripao, "waterway.diameter_m", "0.1")
    assert not page.isVisible() and not yeripao.tabs.tab("sizing").headline.texts()
    type_into(yeripao, "waterway.diameter_m", "")
    assert page.drawing.isVisible()


def test_a_click_on_the_summarys_drawing_leads_to_the_input(yeripao):
    open_tab(yeripao, summary := yeripao.tabs.tab("summary"))
    view = summary.overview.drawing
    for index in range(len(view.drawing.labels)):
        open_tab(yeripao, summary)
        placed = view.picture.labels[index]
        click(view, (placed.box.center() + view.origin).toPoint())
        assert yeripao.focusWidget().objectName() == placed.label.key


def test_the_drawing_works_by_keyboard_and_is_saved(yeripao, page):
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Return):
        QTest.keyClick(page.drawing, key)
    assert yeripao.focusWidget().objectName() == "waterway.grain_mm"
    assert page.drawing.as_png().startswith(b"\x89PNG")
    assert ElementTree.fromstring(page.drawing.as_svg()).tag.endswith("svg")


def test_the_report_has_the_drawing_on_its_first_page(window):
    report = compose(SITES[4])
    assert "Waterway" in [section.title for section in report.sections]
    first = Pages(report, SITES[4]).pages[0]
    assert any(isinstance(getattr(each.block.draw, "__self__", None), Picture) for each in first)
