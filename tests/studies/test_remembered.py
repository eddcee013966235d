import pickle
import subprocess
import sys
import threading

from hydrodesk.notices import InputError
from hydrodesk.project.document import Project
from hydrodesk.studies.background import BackgroundTask, without_waiting
from hydrodesk.studies.remembered import remembered


def test_an_answer_that_made_do_without_a_slow_result_is_not_remembered():
    may_end, project = threading.Event(), Project()
    slow = BackgroundTask(lambda _: may_end.wait(60) and "the real one", "One moment")

    @remembered
    def answer(_):
        try:
            return slow(1)
        except InputError:
            return "a stand-in"

    with without_waiting():
        assert answer(project) == "a stand-in"
    may_end.set()
    assert answer(project) == "the real one"


def test_a_hydro_summary_loads_none_of_the_slow_libraries():
    code = (
        "import sys, hydrodesk; from hydrodesk.subjects.summary.plants import hydro_summary;"
        "import hydrodesk.studies.inputs; hydro_summary(hydrodesk.example('grid-plant'));"
        "print(sorted({'scipy', 'pandas', 'deap'} & set(sys.modules)))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout == "[]\n"


def test_an_answer_stays_with_its_project_and_with_no_copy():
    asked = []
    head = remembered(lambda project: asked.append(project) or project.site.gross_head_m)
    projects = [Project().with_value("site.gross_head_m", metres) for metres in range(1, 21)]
    assert [head(project) for project in projects * 2] == [*range(1, 21)] * 2
    assert len(asked) == 20
    assert head(projects[0].with_value("site.gross_head_m", 99)) == 99
    assert projects[0] == Project().with_value("site.gross_head_m", 1)
    assert pickle.loads(pickle.dumps(projects[0])) == projects[0]
