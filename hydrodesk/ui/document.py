"""The open project, and the one path that every edit takes."""

from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from hydrodesk.i18n import tr
from hydrodesk.project.document import Project
from hydrodesk.units import set_flow_unit


class Document(QObject):
    """`replacing` comes before another project takes this one's place; `changed` after that and any edit."""

    changed = Signal()
    replacing = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._project = Project()
        set_flow_unit(self._project.site.flow_unit)
        self.path: Path | None = None
        self.undo_stack = QUndoStack(self, undoLimit=500)

    @property
    def project(self) -> Project:
        return self._project

    @project.setter
    def project(self, project: Project) -> None:
        # The history holds hundreds of projects, and must not hold all that was worked out from each.
        self._project.answers.clear()
        self._project = project
        set_flow_unit(project.site.flow_unit)

    @property
    def is_modified(self) -> bool:
        return not self.undo_stack.isClean()

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.project.site.name.strip() or tr("New site")

    def replace(self, project: Project, path: Path | None = None, *, modified: bool = False) -> None:
        self.replacing.emit()
        self.project, self.path = project, path
        self.undo_stack.clear()
        if modified:
            self.undo_stack.resetClean()
        self.changed.emit()

    def edit(self, project: Project, name: str, burst: object = None) -> None:
        """Edits that share a `burst`, such as the keystrokes of one number, are undone as one."""
        if project != self.project:
            self.undo_stack.push(_Edit(self, project, name, burst))

    def mark_saved(self, path: Path) -> None:
        self.path = path
        self.undo_stack.setClean()
        self.changed.emit()


class _Edit(QUndoCommand):
    def __init__(self, document: Document, after: Project, name: str, burst: object) -> None:
        super().__init__(name)
        self._document, self._before, self._after, self._burst = document, document.project, after, burst

    def id(self) -> int:
        return -1 if self._burst is None else 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not isinstance(other, _Edit) or other._burst is not self._burst:
            return False
        self._after = other._after
        # PySide never frees a merged command, so it must not hold on to whole projects.
        vars(other).clear()
        self.setObsolete(self._after == self._before)
        return True

    def redo(self) -> None:
        self._show(self._after)

    def undo(self) -> None:
        self._show(self._before)

    def _show(self, project: Project) -> None:
        self._document.project = project
        self._document.changed.emit()
