"""Real files, and files that are nothing of the kind."""

import csv

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.readers.answers import Answers, Question, ReadOptions
from hydrodesk.readers.tables.source import Source
from hydrodesk.studies.imported import read_file
from tests.readers.layouts import test_layouts
from tests.readers.tables import test_sources
from tests.readers.wind import test_reader as test_wind

KINDS = ("flow", "wind", "plants", "curve", "readings", "levels")


def imported(kind, data, **options):
    return read_file(kind, Source("file", data), Answers(ReadOptions(**options)), Project())


def test_every_real_file_reads_as_expected_and_asks_no_more_than_it_must(samples):
    expected = list(csv.DictReader((samples / "expected.csv").read_text(encoding="utf-8").splitlines()))
    assert len(expected) >= 34
    for row in expected:
        data, height = (samples / row["file"]).read_bytes(), row["height_m"].split(" ")[0]
        if not row["mean_si"]:
            with pytest.raises(InputError, match="water level"):
                imported(row["kind"], data)
            continue
        answers = {"unit": row["unit_in_file"]} if row["unit_stated"] == "no" else {}
        if height == "not" or any(name in row["file"] for name in ("srw", "wtk", "sympro", "gwa")):
            answers["height"] = height = height.replace("not", "10")
        if answers:
            with pytest.raises(Question) as question:
                imported(row["kind"], data)
            assert question.value.option in answers, row["file"]
        facts = imported(row["kind"], data, **answers).facts
        assert facts["mean"] == pytest.approx(float(row["mean_si"]), abs=6e-5), row["file"]
        assert (facts["unit"], facts["height_m"]) == (row["unit_in_file"], float(height) if height else None), row[
            "file"
        ]
        assert all(str(facts[key]) == row[key] for key in ("count", "first", "last") if row[key]), row["file"]


PIECES = [
    *("2024-01-01", "13/02/2020", "1/2/03", "2024", "Jan", "12:30", "date", "year", "month", "day", "flow m3/s", "5s"),
    *("speed m/s", "u10", "v10", "power kW", "head", "cost", "1.5", "1,5", "0", "7", "-9", "1e308", "²", "٣"),
    *',,;;\t "#\n\n\n\n',
]
FILES = [
    *(text.encode()[:2500] for text in test_layouts.LAYOUTS.values()),
    *(text.encode()[:1200] for text, *_ in test_wind.LAYOUTS.values()),
    test_layouts.yearbook(2003).encode(),
    test_sources.xlsx({"A": test_sources.ROWS}),
    test_sources.zipped({"a.csv": test_sources.CSV}),
    b"name,power_kw,head_m,flow_l_s,cost_eur\nA,50,100,60,9000\nB,70,100,80,12000",
    b"speed (m/s),power (kW)\n3,0\n6,1\n9,3\n12,4",
    b"A site\n55.0 8.0 30.0\n2 1.0 0.0\n 25 75\n2.0 1000 0\n4.0 0 500\n6.0 0 500\n8.0 0 0",
]


@st.composite
def damaged(draw):
    data = draw(st.sampled_from(FILES))
    for _ in range(draw(st.integers(1, 4))):
        start = draw(st.integers(0, len(data)))
        data = (
            data[:start]
            + draw(st.sampled_from(["", *PIECES])).encode()
            + data[start + draw(st.sampled_from([0, 1, 9, 9999])) :]
        )
    return data


@pytest.mark.parametrize("kind", KINDS)
@settings(max_examples=200)
@given(
    st.binary() | st.lists(st.sampled_from(PIECES), max_size=50).map("".join).map(str.encode) | damaged(), st.randoms()
)
def test_any_bytes_give_a_record_or_a_clear_message(kind, data, random):
    """Each question is answered at random, so that the reading goes as deep as it can."""
    answers = {}
    for _ in range(8):
        try:
            result = imported(kind, data, **answers)
        except Question as question:
            assert str(question).endswith((".", "?"))
            answers[question.option] = random.choice(question.choices or ("10", "2003"))
        except InputError as error:
            assert str(error).endswith(".")
            return
        else:
            assert result.facts["count"] > 0 and abs(result.facts["mean"]) < 1e16
            assert result.enter(Project()) != Project()
            return
