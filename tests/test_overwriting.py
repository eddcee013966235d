"""Where nobody is asked, HydroDesk replaces only what it wrote."""

import io
import os

import openpyxl
import pytest
from pypdf import PdfReader, PdfWriter

import hydrodesk
from hydrodesk.cli import main
from tests.builders import csv_text

RUN = ["run", "energy", "--example", "neumuehle"]


@pytest.fixture(autouse=True)
def application(qapp):
    """Otherwise a PDF would start one without widgets, which the window's tests could not use."""


def test_a_report_does_not_replace_the_flow_record(tmp_path, capsys):
    book = openpyxl.Workbook()
    for line in csv_text([1, 3] * 200).splitlines():
        book.active.append(line.split(","))
    book.save(path := tmp_path / "flows.xlsx")
    before = path.read_bytes()
    assert main(["run", "energy", "--flows", str(path), "--set", "site.gross_head_m=40", "--report", str(path)]) == 2
    assert "would replace “flows.xlsx”" in capsys.readouterr().err
    assert path.read_bytes() == before


def with_a_cell(path):
    book = openpyxl.load_workbook(path)
    book.active["H1"] = "The bank's own note"
    book.save(path)


def with_a_note(path):
    writer = PdfWriter(io.BytesIO(path.read_bytes()), incremental=True)
    writer.add_metadata({"/Subject": "Signed"})
    writer.write(path)


@pytest.mark.parametrize(("name", "change"), [("site.xlsx", with_a_cell), ("site.pdf", with_a_note)])
def test_a_report_replaces_its_like_until_someone_changes_it(tmp_path, name, change):
    command = [*RUN, "--report", str(path := tmp_path / name)]
    assert main(command) == 0
    first = path.read_bytes()
    assert main([*command, "--set", "plant.units=3"]) == 0
    assert path.read_bytes() != first
    change(path)
    changed = path.read_bytes()
    assert main(command) == 2
    assert path.read_bytes() == changed


def test_the_seal_leaves_a_sound_pdf_and_notices_one_changed_byte(tmp_path):
    command = [*RUN, "--report", str(path := tmp_path / "site.pdf")]
    assert main(command) == 0
    assert len(PdfReader(path, strict=True).pages) > 3
    path.write_bytes(path.read_bytes().replace(b"/Title", b"/Tytle", 1))
    assert main(command) == 2


def test_a_report_does_not_replace_the_project_saved_with_it(tmp_path):
    assert main([*RUN, "--save", str(path := tmp_path / "both.xlsx"), "--report", str(path)]) == 2
    assert hydrodesk.load(path).site.name.startswith("Neumühle")


@pytest.mark.parametrize("flag", ["--save", "--report"])
def test_a_link_to_another_file_is_refused_and_an_empty_file_is_used(tmp_path, flag):
    (theirs := tmp_path / "theirs.xlsx").write_text("the user's")
    (link := tmp_path / "link.xlsx").symlink_to(theirs)
    assert main([*RUN, flag, str(link)]) == 2
    assert theirs.read_text() == "the user's"
    (empty := tmp_path / "empty.xlsx").touch()
    assert main([*RUN, flag, str(empty)]) == 0
    assert empty.stat().st_size


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="Windows has no such pipes")
def test_a_pipe_is_not_replaced(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe.xlsx")
    assert main([*RUN, "--report", str(pipe)]) == 2
    with pytest.raises(hydrodesk.InputError, match="would replace"):
        hydrodesk.save(hydrodesk.Project(), pipe)
    assert pipe.is_fifo()
