"""The river's step of the self-test."""

from pathlib import Path

from PySide6.QtWidgets import QWidget

from hydrodesk.project.document import Project
from hydrodesk.subjects.river.pages.question import QuestionDialog
from hydrodesk.subjects.river.pages.reading_dialog import ReadingDialog
from hydrodesk.subjects.river.records.readings import MEASUREMENTS
from hydrodesk.ui.document import Document
from hydrodesk.ui.self_test import require


def show_field_book(project: Project, _: Path) -> Project:
    dialog = ReadingDialog(parent := QWidget(), Document(parent))
    # The first, a known flow, has no sketch.
    for index in range(1, len(MEASUREMENTS)):
        dialog.kind.setCurrentIndex(index)
        require(not dialog.diagram.isHidden() and not dialog.grab().isNull(), dialog.kind.currentText())
    require(not QuestionDialog(parent, "gauge").grab().isNull(), "question")
    return project
