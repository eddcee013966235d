import io
import re

import pytest
from pypdf import PdfReader

from hydrodesk import __version__, i18n
from hydrodesk.notices import InputError
from hydrodesk.project.disk import KeptElsewhere
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.report.compose import compose
from hydrodesk.report.pdf.blocks import figures as cards
from hydrodesk.report.pdf.output import pdf
from hydrodesk.report.pdf.pages import Pages
from hydrodesk.report.saving import save_report
from hydrodesk.results import Figure
from hydrodesk.subjects.costing.result import describe_costing
from tests.builders import changed, everything, hold

pytestmark = pytest.mark.usefixtures("qapp")


@pytest.fixture(scope="module")
def full():
    return everything()


def pages_of(project):
    return PdfReader(io.BytesIO(pdf(compose(project), project))).pages


def text_of(page):
    return " ".join(page.extract_text().split())


def titles(project):
    return [section.title for section in compose(project).sections]


def test_page_one_is_the_decision_and_the_end_lets_others_repeat_it(full):
    project = changed(full, site__name="=1+1 <b>x", report__client="A & B", report__remarks="<i>Visit in May")
    pages = pages_of(project)
    texts = list(map(text_of, pages))
    first, whole = texts[0], " ".join(texts)
    lcoe = next(figure for figure in describe_costing(project).figures if figure.key == "lcoe")
    for text in ("=1+1 <b>x", "A & B", "Investment", "NPV", f"{lcoe.value:.3g}", "before you rely"):
        assert text in first
    for text in ("<i>Visit in May", "Two small", "Entered", "Assumed", "Seed", "file.csv", f"HydroDesk {__version__}"):
        assert text in whole
    assert all(f"Page {number} of {len(pages)}" in text for number, text in enumerate(texts, 1))
    assert not any(page.images for page in pages), "the charts are vectors"


@pytest.mark.parametrize("name", [*EXAMPLES, "everything"])
@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_nothing_is_cut_by_a_page_break(full, name, paper, size):
    project = full if name == "everything" else open_example(name)
    project = changed(project, report__paper=paper, report__remarks="A long remark. " * 600)
    pages = Pages(compose(project), project)
    assert pages.size.toTuple() == size
    for page in pages.pages:
        assert page[-1].top + page[-1].block.height <= pages.room + 1e-6
        assert not page[-1].block.leads, "a heading is not left at the foot of a page"


@pytest.mark.parametrize("language", ["en", "fr"])
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_summary_and_its_warnings_fit_on_page_one(name, language):
    i18n.set_language([language])
    project = changed(open_example(name), report__paper="letter", report__author="A", report__client="B")
    report = compose(project)
    first, second = map(text_of, PdfReader(io.BytesIO(pdf(report, project))).pages[:2])
    assert second.startswith(i18n.tr("Contents"))
    drawing = report.decision[0].result.drawing
    assert drawing is None or drawing.title in first


def test_the_contents_give_each_chapter_its_page():
    project = open_example("grid-plant")
    texts = list(map(text_of, pages_of(project)))
    for number, title in enumerate(titles(project), 1):
        page = int(re.search(rf"\b{number} {title} (\d+)", texts[1])[1])
        assert re.search(rf"\b{number} {title} \D", texts[page - 1]), title


def test_an_out_of_date_search_is_left_out_and_said_to_be(full):
    stale = changed(full, site__gross_head_m=45)
    assert len(titles(full)) - len(titles(stale)) == 2
    assert sum("is left out" in notice.message for notice in compose(stale).warnings) == 2


def test_only_the_parts_that_are_filled_in():
    shared = set(titles(open_example("minna"))) & set(titles(open_example("yeripao")))
    assert shared == {"Risks and next steps", "Glossary"}
    with pytest.raises(InputError, match="nothing to report"):
        compose(Project())


@pytest.mark.parametrize("name", ["report.pdf", "report.xlsx"])
def test_a_locked_target_is_named_and_left_as_it_was(tmp_path, monkeypatch, name):
    (path := tmp_path / name).write_text("old")
    hold(monkeypatch)
    with pytest.raises(KeptElsewhere, match=f"{name}.*held by another program") as kept:
        save_report(open_example("minna"), path)
    assert path.read_text() == "old" and kept.value.path.read_bytes().startswith((b"%PDF", b"PK"))


def test_a_cards_long_note_wraps(qapp):
    notes = ("3.6 to 14", "3.6 to 14. With interest: 7.43 M EUR 2027")
    [short], [long] = (cards([Figure("investment", "Investment", 7.1, note=note)] * 5, 500) for note in notes)
    assert long.height > short.height
