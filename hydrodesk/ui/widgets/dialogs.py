"""Messages, questions and file choosers."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QFileDialog, QInputDialog, QMessageBox, QWidget

from hydrodesk.i18n import tr
from hydrodesk.notices import InputError
from hydrodesk.project.disk import write_atomically
from hydrodesk.ui import settings

Role = QMessageBox.ButtonRole
Standard = QDialogButtonBox.StandardButton


def run_once(dialog: QDialog) -> bool:
    """Whether it was accepted. Its parent would otherwise keep it for good."""
    accepted = dialog.exec()
    dialog.deleteLater()
    return bool(accepted)


def button_box(dialog: QDialog, buttons: Standard) -> QDialogButtonBox:
    box = QDialogButtonBox(buttons)
    box.accepted.connect(dialog.accept)
    box.rejected.connect(dialog.reject)
    return box


def message_box(parent: QWidget | None, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(icon, "HydroDesk", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def tell(parent: QWidget, text: str, icon: QMessageBox.Icon = QMessageBox.Icon.Warning) -> None:
    run_once(message_box(parent, text, icon))


@contextmanager
def telling_refusals(parent: QWidget) -> Iterator[None]:
    """An InputError ends the block, and is shown."""
    try:
        yield
    except InputError as error:
        tell(parent, str(error))


def ask(parent: QWidget, text: str, answers: Mapping[Role, str]) -> Role:
    """The role of the button pressed. The first is the default, and Escape is the reject role."""
    box = message_box(parent, text, QMessageBox.Icon.Question)
    buttons = [box.addButton(answer, role) for role, answer in answers.items()]
    box.setDefaultButton(buttons[0])
    run_once(box)
    return box.buttonRole(box.clickedButton()) if box.clickedButton() else Role.RejectRole


def ask_new_name(parent: QWidget, text: str, pattern: str, taken: Collection[str]) -> str:
    """A name to keep something under, or "" if the user cancels. `pattern` numbers the one that is suggested."""
    names = (pattern.format(number=number) for number in range(1, len(taken) + 2))
    suggested = next(each for each in names if each not in taken)
    name, accepted = QInputDialog.getText(parent, "HydroDesk", text, text=suggested)
    name = " ".join(name.split())[:80] if accepted else ""
    return name if name not in taken or may_replace(parent, name) else ""


def may_replace(parent: QWidget, name: str) -> bool:
    answers = {Role.RejectRole: tr("Cancel"), Role.AcceptRole: tr("Replace")}
    return ask(parent, tr("“{name}” exists. Replace it?").format(name=name), answers) == Role.AcceptRole


def _chosen(dialog: QFileDialog) -> Path | None:
    # Newer Qt has reworded these two, and its translations have not followed.
    dialog.setLabelText(QFileDialog.DialogLabel.LookIn, QApplication.translate("QFileDialog", "Look in:"))
    dialog.setLabelText(QFileDialog.DialogLabel.FileType, QApplication.translate("QFileDialog", "Files of type:"))
    if not run_once(dialog):
        return None
    path = Path(dialog.selectedFiles()[0])
    settings.set_last_folder(path.parent)
    return path


def choose_file(parent: QWidget, title: str, kinds: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(settings.last_folder()), f"{kinds};;{tr('All files')} (*)")
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    return _chosen(dialog)


def _project_folder(widget: QWidget) -> Path | None:
    """The main window holds the path of its project's file."""
    while parent := widget.parentWidget():
        widget = parent
    file = widget.windowFilePath()
    return Path(file).parent if file and Path(file).parent.is_dir() else None


def choose_target(parent: QWidget, title: str, name: str, suffix: str) -> Path | None:
    dialog = QFileDialog(parent, title, str(_project_folder(parent) or settings.last_save_folder()), f"*{suffix}")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    # The system's dialog would ask about the name as typed, before it has its suffix.
    dialog.setOption(QFileDialog.Option.DontConfirmOverwrite)
    dialog.selectFile("".join("-" if letter in '\\/:*?"<>|' else letter for letter in name) + suffix)
    if not (path := _chosen(dialog)):
        return None
    settings.set_last_save_folder(path.parent)
    if path.suffix.lower() != suffix:
        path = path.with_name(path.name + suffix)
    return path if not path.exists() or may_replace(parent, path.name) else None


def save_export(parent: QWidget, name: str, suffix: str, data: bytes) -> None:
    if path := choose_target(parent, tr("Save as"), name, suffix):
        with telling_refusals(parent):
            write_atomically(path, data)


@contextmanager
def busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()
