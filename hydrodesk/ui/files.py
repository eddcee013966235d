"""New, open, save and recover, without ever dropping work unasked."""

import hashlib
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.paths import RESOURCES
from hydrodesk.project.disk import KeptElsewhere
from hydrodesk.project.document import Project
from hydrodesk.project.examples import EXAMPLES, open_example
from hydrodesk.project.storage import SUFFIX, open_project, opened, save_project
from hydrodesk.ui import settings
from hydrodesk.ui.document import Document
from hydrodesk.ui.recovery import Autosave, RecoveryCopy, abandoned_copies
from hydrodesk.ui.widgets.dialogs import Role, ask, choose_file, choose_target, tell, telling_refusals


def _stamp(path: Path) -> bytes | None:
    """What tells that another window or program has written the file. A stick's clock is too coarse for that."""
    with suppress(OSError):
        if path.is_file():
            return hashlib.sha256(path.read_bytes()).digest()
    return None


class ProjectFiles(QObject):
    # It carries the name of the tab to open on.
    opened = Signal(str)
    # It says what corrected methods change in a project from an older HydroDesk.
    upgraded = Signal(str)
    saved = Signal()

    def __init__(self, window: QWidget, document: Document) -> None:
        super().__init__(window)
        self._window, self._document = window, document
        self.autosave = Autosave(document)
        self._stamp: bytes | None = None

    def new(self) -> bool:
        if may := self.may_discard():
            self._show(Project())
        return may

    def open_example(self, name: str) -> bool:
        # Without a path, saving cannot overwrite the example.
        if may := self.may_discard():
            self._show(open_example(name), tab=EXAMPLES[name].tab)
        return may

    def choose_and_open(self) -> None:
        if path := choose_file(self._window, tr("Open a project"), f"{tr('HydroDesk projects')} (*{SUFFIX})"):
            self.open(path)

    def open(self, path: Path) -> None:
        with telling_refusals(self._window):
            # Read first, so that a bad file costs nothing, and again, since the question may save over it.
            open_project(path)
            if self.may_discard():
                project, notices = opened(path)
                self._show(project, path.absolute())
                if notices:
                    self.upgraded.emit(" ".join(notice.message for notice in notices))
                settings.add_recent_project(path)

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if _stamp(path) in (None, self._stamp):
            return self._save_to(path)
        text = tr("“{name}” has been changed elsewhere since you opened it. Replace it?")
        answer = self._ask(text.format(name=path.name), tr("Save as…"), tr("Replace"), tr("Cancel"))
        return self.save_as() if answer == Role.AcceptRole else answer == Role.DestructiveRole and self._save_to(path)

    def save_as(self) -> bool:
        path = choose_target(self._window, tr("Save the project"), self._document.title, SUFFIX)
        return path is not None and self._save_to(path)

    def may_discard(self) -> bool:
        """Whether the open project may go: it is saved, or the user has said so."""
        if not self._document.is_modified:
            return True
        text = tr("Save the changes to “{name}”?")
        answer = self._ask(text.format(name=self._document.title), tr("Save"), tr("Discard"), tr("Cancel"))
        return answer == Role.DestructiveRole or (answer == Role.AcceptRole and self.save())

    def offer_recovery(self) -> None:
        """One copy can be recovered in this window. Any others are offered at the next start."""
        copies = abandoned_copies()
        recovered = next(filter(self._recover, copies), None)
        for copy in copies:
            if copy is not recovered:
                copy.release()

    def _recover(self, copy: RecoveryCopy) -> bool:
        try:
            project, origin = copy.read()
        except InputError as error:
            text = tr("Unsaved work was found in {folder}, but it cannot be recovered. {reason}")
            text = text.format(folder=copy.file.parent, reason=error)
            answers = {Role.RejectRole: tr("Keep it"), Role.DestructiveRole: tr("Discard")}
            if ask(self._window, text, answers) == Role.DestructiveRole:
                copy.remove()
            return False
        text = tr("HydroDesk did not close properly. Recover the unsaved work on “{name}” from {time}?")
        name = origin.stem if origin else project.site.name or tr("New site")
        text = text.format(name=name, time=f"{copy.saved_at:%Y-%m-%d %H:%M}")
        answer = self._ask(text, tr("Recover"), tr("Discard"), tr("Not now"))
        if answer == Role.DestructiveRole:
            copy.remove()
        if answer != Role.AcceptRole:
            return False
        # A file saved since the crash holds newer work, which Save must not overwrite unasked.
        if origin and origin.exists() and origin.stat().st_mtime > copy.file.stat().st_mtime:
            origin = None
        self._show(project, origin, modified=True)
        self.autosave.adopt(copy)
        return True

    def _ask(self, text: str, accept: str, destroy: str, reject: str) -> Role:
        answers = {Role.AcceptRole: accept, Role.DestructiveRole: destroy, Role.RejectRole: reject}
        return ask(self._window, text, answers)

    def _show(self, project: Project, path: Path | None = None, *, modified: bool = False, tab: str = "") -> None:
        self._stamp = _stamp(path) if path else None
        self._document.replace(project, path, modified=modified)
        self.opened.emit(tab)

    def _save_to(self, path: Path) -> bool:
        try:
            if path.resolve().is_relative_to(RESOURCES.resolve()):
                raise InputError(tr("That folder holds HydroDesk's own examples. Save your project somewhere else."))
            save_project(self._document.project, path)
        except KeptElsewhere as kept:
            tell(self._window, str(kept))
            path = kept.path
        except InputError as error:
            tell(self._window, str(error))
            return False
        self._stamp = _stamp(path)
        self._document.mark_saved(path)
        settings.add_recent_project(path)
        self.saved.emit()
        return True
