"""Files that ask for much memory are read or refused, and so is any valid file after any damage.

Time and memory are measured in tests/benchmarks/hurtful.py. HYDRODESK_DAMAGES sets how many damages each file gets.
"""

import base64
import json
import os
import random
import re
from functools import cache
from pathlib import Path

import pytest
from pydantic import ValidationError
from PySide6.QtCore import QBuffer
from PySide6.QtGui import QImage

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.storage import open_project
from hydrodesk.project.subjects import FILE_KINDS
from hydrodesk.readers.answers import Question
from hydrodesk.report.pdf.logo import kept_logo
from hydrodesk.ui.reporting.logo import read_logo
from tests import hurtful
from tests.builders import read
from tests.readers import test_any_file, test_hourly
from tests.readers.files import days, table
from tests.readers.layouts import test_agencies, test_aligned, test_layouts
from tests.readers.tables import test_sources
from tests.readers.wind import test_reader, test_turbine_files

DAMAGES = int(os.environ.get("HYDRODESK_DAMAGES", 8))
PIECES = [each.encode() for each in (*test_any_file.PIECES, "<", "{}", "[", "null", "NaN", "9" * 12, "9" * 5000)]
SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30"><rect width="50" height="20" fill="red"/></svg>'
# Four pixels in two colours.
GIF = bytes.fromhex("47494638396102000200800000000000ffffff2c000000000200020000020344021005003b")


@cache
def picture(form):
    if form in ("svg", "gif"):
        return {"svg": SVG, "gif": GIF}[form]
    image = QImage(random.Random(0).randbytes(4 * 64 * 48), 64, 48, QImage.Format.Format_RGB32).copy()
    file = QBuffer()
    assert image.save(file, form)
    return file.data().data()


def written(folder, name, data):
    (path := folder / name).write_bytes(data)
    return path


@pytest.mark.parametrize("name", hurtful.TABLES)
def test_a_table_is_read_right_or_refused_with_its_cause(name):
    make, cause = hurtful.TABLES[name]
    if cause:
        with pytest.raises(InputError, match=cause):
            read(make())
    else:
        assert read(make()).flows_m3s.tolist() == hurtful.FLOWS


@pytest.mark.parametrize("name", hurtful.PACKERS)
def test_each_kind_of_archive_reads(name):
    assert read(hurtful.PACKERS[name](hurtful.CSV)).flows_m3s.tolist() == hurtful.FLOWS


@pytest.mark.parametrize("name", hurtful.PROJECTS)
def test_a_bulky_project_is_refused(name, tmp_path):
    with pytest.raises(InputError, match="damaged"):
        open_project(written(tmp_path, "a.hydrodesk", hurtful.PROJECTS[name]()))


@pytest.mark.parametrize(
    "content",
    [
        {"flows": {"kind": "daily", "first_day": None, "flows_m3s": ["dry"] * 500}},
        {"plants": {"own": [{}] * 500}},
        {"alternatives": {str(name): {} for name in range(500)}},
    ],
)
def test_only_the_first_faulty_row_is_reported(content):
    with pytest.raises(ValidationError) as error:
        Project.model_validate_json(json.dumps(content))
    assert error.value.error_count() < 20


@pytest.mark.parametrize("form", ["png", "jpeg", "bmp", "gif", "svg"])
def test_a_logo_reads_whole_and_is_refused_when_cut_short(form, qapp, tmp_path):
    data = picture(form)
    assert not kept_logo(read_logo(written(tmp_path, "logo", data))).isNull()
    with pytest.raises(InputError, match="cut short"):
        read_logo(written(tmp_path, "logo", data[: len(data) * 4 // 5]))


def test_a_huge_logo_is_refused_and_a_kept_one_that_is_cut_is_left_out(qapp, tmp_path):
    with pytest.raises(InputError, match="50 million pixels"):
        read_logo(written(tmp_path, "logo.png", hurtful.png(8000, 7000)))
    kept = base64.b64encode(picture("png")).decode()
    assert all(kept_logo(kept[:length]).isNull() for length in range(200, 204))


def damaged(data, chance):
    """A zip is mostly damaged within, since its checksums would catch anything else at once."""
    if data.startswith(b"PK\3\4") and chance.random() < 0.7:
        parts = hurtful.members(data)
        name = chance.choices(list(parts), [len(part) ** 0.5 for part in parts.values()])[0]
        return hurtful.zipped(parts | {name: damaged(parts[name], chance)})
    for _ in range(chance.randint(1, 3)):
        # Headers count most.
        start = int(len(data) * chance.random() ** chance.choice([1, 3]))
        end = start + chance.choice([0, 1, 4, 40])
        match chance.randrange(6):
            case 0:
                data = data[:start]
            case 1:
                data = data[:start] + chance.choice([b"", *PIECES]) + data[end:]
            case 2:
                data = data[:end] + data[start:end] * chance.choice([1, 50]) + data[end:]
            case 3:
                data = data[:start] + re.sub(rb"[\d.]+", chance.choice(PIECES), data[start:], count=1)
            case _:
                new = chance.choice([chance.randbytes(1), chance.randbytes(4), b"\xff\xff\xff\x7f", bytes(4)])
                data = data[:start] + new + data[start + len(new) :]
    return data


def assert_is_clear(error):
    assert re.fullmatch(r"(?s)\S.{15,}[.?]", str(error))


def short(text):
    return "\n".join(text.split("\n")[:90]).encode()


_SHEETS = {"A": test_sources.ROWS}
VALID = {
    "flow": {
        **{name: short(text) for name, text in (test_layouts.LAYOUTS | test_agencies.FLOW_FILES).items()},
        **{name: pack(hurtful.CSV[:900]) for name, pack in hurtful.PACKERS.items()},
        **{write.__name__: write(_SHEETS) for write in (test_sources.xlsx, test_sources.xls, test_sources.ods)},
        "xlsb": hurtful.xlsb(rows=hurtful.ROWS[:9]),
        "yearbook": test_layouts.yearbook(2003).encode(),
        "printed yearbook": test_aligned.printed(right="Jour").encode(),
        "utf-16": hurtful.CSV[:900].decode().encode("utf-16"),
    },
    "wind": {
        **{name: short(text) for name, (text, *_) in test_reader.LAYOUTS.items()},
        **{name: short(text) for name, text in test_agencies.WIND_FILES.items()},
        "tab": b"A site\n55.0 8.0 30.0\n2 1.0 0.0\n 25 75\n2.0 1000 0\n4.0 0 500\n6.0 0 500\n8.0 0 0",
        "lib": b"A site\n1 2 2\n0.03\n10 50\n40 60\n5 6\n2 2\n7 8\n2 2\n",
    },
    "curve": {
        "table": b"speed (m/s),power (kW)\n3,0\n6,1\n9,3\n12,4",
        "wtg": test_turbine_files.wtg((1.1, 0.9), (1.225, 1)).encode(),
        "pow": test_turbine_files.pow_file().encode(),
    },
    "plants": {"table": b"name,power_kw,head_m,flow_l_s,cost_eur\nA,50,100,60,9000\nB,70,100,80,12000"},
    "readings": {"book": b"date;level (cm);flow (l/s)\n2025-01-20;31;90\n2025-03-14;;40\n2025-08-02;75;600"},
    "rain": {
        "gauge": table("Station;Date;Pluie (mm);ETP (mm)", "A;{day};{value};3.5", days(400)).encode(),
        "POWER": table("Latitude 9.5\nYEAR,DOY,T2M,PRECTOTCORR", "{day:%Y,%j},21.5,{value}", days(400)).encode(),
    },
    "levels": {"logger": table("Date;Time;Level (m)", "{day};06:00;{value}").encode()},
    "salt": {"wave": table("Time,EC (uS/cm)", "10:00:{day.day:02},{value}", days(30)).encode()},
    "load": {"meter": test_hourly.dated("time,Load (kW)", [*range(24)] * 365).encode()},
    "weather": {
        "sun": test_hourly.dated("time,GHI,T2m", (["0,20"] * 8 + ["800,25"] * 8 + ["0,20"] * 8) * 365).encode()
    },
    "series": {"year": test_hourly.series().encode()},
}


@pytest.mark.parametrize("kind", FILE_KINDS)
def test_every_kind_of_file_is_damaged_below_and_refuses_a_hurtful_sheet(kind):
    assert test_any_file.imported(kind, next(iter(VALID[kind].values()))).facts["count"]
    with pytest.raises(InputError, match="far from its table"):
        test_any_file.imported(kind, (Path(__file__).parent / "data/faults/hurt-stray-cell-down.xlsx").read_bytes())


@pytest.mark.parametrize(("kind", "name"), [(kind, name) for kind, files in VALID.items() for name in files])
def test_a_damaged_table_gives_a_result_or_a_clear_refusal(kind, name):
    for seed in range(DAMAGES):
        chance, answers = random.Random(f"{name} {seed}"), {}
        data = damaged(VALID[kind][name], chance)
        for _ in range(8):
            try:
                result = test_any_file.imported(kind, data, **answers)
            except Question as question:
                assert_is_clear(question)
                answers[question.option] = chance.choice(question.choices or ("10", "2003"))
                continue
            except InputError as error:
                assert_is_clear(error)
            else:
                assert result.facts["count"] > 0 and abs(result.facts["mean"]) < 1e19
                assert (result.enter(Project()) == Project()) == (kind == "salt")
            break


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).parent.glob("released/*/*.hydrodesk")), ids=lambda path: path.stem
)
def test_a_damaged_project_opens_or_is_clearly_refused(path, tmp_path):
    for seed in range(4 * DAMAGES):
        try:
            project = open_project(written(tmp_path, path.name, damaged(path.read_bytes(), random.Random(seed))))
        except InputError as error:
            assert_is_clear(error)
        else:
            assert Project.model_validate_json(project.model_dump_json()) == project


@pytest.mark.parametrize("form", ["png", "jpeg", "bmp", "gif", "svg"])
def test_a_damaged_logo_is_read_or_clearly_refused(form, qapp, tmp_path):
    for seed in range(4 * DAMAGES):
        try:
            logo = read_logo(written(tmp_path, "logo", damaged(picture(form), random.Random(seed))))
        except InputError as error:
            assert_is_clear(error)
        else:
            assert 0 < kept_logo(logo).width() <= 780
