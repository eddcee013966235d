"""Autosave: a copy of unsaved work, which outlives a crash or a power cut."""

import logging
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from hydrodesk.paths import user_folder
from hydrodesk.project.disk import KeptElsewhere, write_atomically
from hydrodesk.project.document import Project
from hydrodesk.project.storage import SUFFIX, open_project, save_project
from hydrodesk.ui.document import Document

AUTOSAVE_DELAY_MS = 2000
_log = logging.getLogger(__name__)


class RecoveryCopy:
    """An ordinary project file, a note of where the work belongs, and a lock held while its window lives."""

    def __init__(self, file: Path) -> None:
        self.file = file
        self._origin = file.with_suffix(".origin")
        self._lock = QLockFile(str(file.with_suffix(".lock")))

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    @property
    def saved_at(self) -> datetime:
        return datetime.fromtimestamp(self.file.stat().st_mtime)

    def write(self, project: Project, origin: Path | None) -> None:
        with suppress(KeptElsewhere):
            write_atomically(self._origin, str(origin or "").encode(errors="surrogateescape"))
        with suppress(KeptElsewhere):
            save_project(project, self.file)

    def read(self) -> tuple[Project, Path | None]:
        origin = ""
        with suppress(OSError):
            origin = self._origin.read_bytes().decode(errors="surrogateescape")
        return open_project(self.file), Path(origin) if origin else None

    def remove(self) -> None:
        # Those written while this one was held go with it.
        for path in (self.file, self._origin, *self.file.parent.glob(f"{self.file.stem} (*")):
            with suppress(OSError):
                path.unlink()


def _folder() -> Path:
    return user_folder() / "recovery"


def abandoned_copies() -> list[RecoveryCopy]:
    """The copies whose window is gone, newest first and claimed. Release those that you do not adopt."""
    copies = [copy for file in _folder().glob(f"*{SUFFIX}") if (copy := RecoveryCopy(file)).claim()]
    return sorted(copies, key=lambda copy: copy.saved_at, reverse=True)


class Autosave(QObject):
    """Keeps this window's own copy in step with the document, and never touches the user's file."""

    failed = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self._document = document
        self._copy = RecoveryCopy(_folder() / f"{uuid.uuid4().hex}{SUFFIX}")
        # One thread, so that a slow disk does not stall the window and writes keep their order.
        self._disk = ThreadPoolExecutor(1, "autosave")
        self._timer = QTimer(self, singleShot=True, interval=AUTOSAVE_DELAY_MS)
        self._timer.timeout.connect(self.save_now)
        document.changed.connect(self._schedule)
        document.undo_stack.cleanChanged.connect(self._forget_if_saved)

    def adopt(self, copy: RecoveryCopy) -> None:
        """Carry on in a recovered copy, so that there is no moment without one."""
        self._disk.submit(self._copy.remove).result()
        self._copy.release()
        self._copy = copy

    def save_now(self) -> None:
        self._timer.stop()
        if self._document.is_modified:
            with suppress(OSError):
                _folder().mkdir(parents=True, exist_ok=True)
            self._copy.claim()
            self._disk.submit(self._write, self._copy, self._document.project, self._document.path)

    def close(self) -> None:
        """The user has saved or knowingly discarded the work."""
        self._timer.stop()
        self.blockSignals(True)
        self._document.changed.disconnect(self._schedule)
        self._document.undo_stack.cleanChanged.disconnect(self._forget_if_saved)
        self._disk.submit(self._copy.remove)
        self._disk.shutdown()
        self._copy.release()

    def _schedule(self) -> None:
        # Not restarted by each edit, or steady typing would never be saved.
        if not self._timer.isActive():
            self._timer.start()

    def _forget_if_saved(self, clean: bool) -> None:
        if clean:
            self._disk.submit(self._copy.remove)

    def _write(self, copy: RecoveryCopy, project: Project, origin: Path | None) -> None:
        try:
            copy.write(project, origin)
        except Exception:
            _log.exception("Autosave failed")
            self.failed.emit()
