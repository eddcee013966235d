import numpy as np
import pytest

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.project.storage import open_project, save_project
from tests.builders import NEUMUEHLE_FLOWS, duration, read, seasonal_river
from tests.readers.files import imported

POINTS = list(zip(range(5, 101, 5), NEUMUEHLE_FLOWS, strict=True))


def down(head, row, points=POINTS):
    return "\n".join([head, *(row(share, flow) for share, flow in points)])


def across(first, label):
    shares, flows = zip(*POINTS, strict=True)
    return f"{first};{';'.join(map(label.format, shares))}\nQ (m3/s);{';'.join(map(str, flows))}"


FILES = {
    "plain": down("Exceedance (%),Flow (m3/s)", "{},{}".format),
    "time": down("Time (%),Flow (m3/s)", "{},{}".format),
    "French": down("Débit (l/s);% du temps", lambda share, flow: f"{1000 * flow:.1f};{share}".replace(".", ",")),
    "signs": down("Permanência;Vazão (m3/s)", "{}%;{}".format),
    "labels": down("Caudales en m3/s", "Q{}\t{}".format),
    "fractions": down("Probabilidad;Caudal (m3/s)", lambda share, flow: f"{share / 100};{flow}", POINTS[::-1]),
    "not exceeded": down("Fréquence de non-dépassement;Q (m3/s)", lambda share, flow: f"{1 - share / 100:.2f};{flow}"),
    "days": down("Überschreitungstage;Abfluss (m3/s)", lambda share, flow: f"{3.65 * share:.2f};{flow}"),
    "titled days": down("Débits classés\nJours;Q (m3/s)", lambda share, flow: f"{3.65 * share:.2f};{flow}"),
    "no names": down("m3/s", "{} {}".format),
    "ranked": down("Rank;Flow (m3/s);Percent", lambda share, flow: f"{share // 5};{flow};{share}"),
    "across": across("% exceeded", "{}"),
    "labels across": across("", "Q{}"),
}


@pytest.mark.parametrize("name", FILES)
def test_a_curve_in_a_file_is_the_one_that_would_be_typed(name):
    flows = imported(FILES[name]).enter(Project()).flows
    found = [(point.exceedance_pct, point.flow_m3s) for point in flows.points]
    assert np.array(found) == pytest.approx(np.array(POINTS))


def test_it_is_saved_with_its_origin(tmp_path):
    project = imported(FILES["plain"]).enter(Project())
    save_project(project, path := tmp_path / "site.hydrodesk")
    flows = open_project(path).flows
    assert (flows.points, flows.origin.file) == (duration(POINTS).points, "file.csv")


def test_a_whole_sorted_record_keeps_its_mean():
    flows = np.sort(seasonal_river(7300))[::-1]
    points = zip(100 * np.arange(1, 7301) / 7301, flows, strict=True)
    facts = imported(down("Exceedance %,Flow (m3/s)", "{:.1f},{:.4f}".format, points)).facts
    assert (facts["mean"], facts["q50_m3s"]) == pytest.approx((flows.mean(), np.median(flows)), rel=0.005)


@pytest.mark.parametrize(
    ("rows", "cause"), [("10;1\n50;2\n90;3", "must be lower"), ("10;3\n50;2\n190;1", "from 0 to 100")]
)
def test_a_curve_that_cannot_be_is_refused(rows, cause):
    with pytest.raises(InputError, match=cause):
        imported(f"Time exceeded (%);Q (m3/s)\n{rows}")


def test_a_share_beside_dated_flows_makes_no_curve():
    reading = read("Date;Q (m3/s);Exceedance (%)\n2001-01-01;3;10\n2001-01-02;2;50\n2001-01-03;1;90")
    assert reading.exceedance_pct is None and reading.flows_m3s.tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    ("labels", "days"),
    [("DCC;DC3;DC6;DC9;DCE", [10, 91.25, 182.5, 273.75, 355]), ("Q18;Q91;Q182;Q274;Q347", [18, 91, 182, 274, 347])],
)
def test_labels_may_count_days_or_months(labels, days):
    reading = read(f"Débits classés (m3/s)\n{labels}\n9;4;2.6;1.7;0.7", unit="m3/s")
    assert reading.exceedance_pct == pytest.approx(np.array(days) / 3.65, abs=1e-3)
    assert reading.flows_m3s.tolist() == [9, 4, 2.6, 1.7, 0.7]
