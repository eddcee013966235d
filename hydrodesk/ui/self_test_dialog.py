"""The self-test from the Help menu. It runs in a process of its own, so that it cannot harm the open project."""

import sys
from pathlib import Path

from PySide6.QtCore import QProcess, QProcessEnvironment
from PySide6.QtWidgets import QDialog, QPlainTextEdit, QProgressBar, QWidget

import hydrodesk
from hydrodesk.i18n import tr
from hydrodesk.ui.theme import theme
from hydrodesk.ui.widgets.basics import column
from hydrodesk.ui.widgets.dialogs import Standard, button_box


class SelfTestDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(tr("Self-test"))
        self.output, self.progress = QPlainTextEdit(readOnly=True), QProgressBar(maximum=0, textVisible=False)
        self.setLayout(column(self.output, self.progress, button_box(self, Standard.Close), margin=12))
        self.resize(theme.px(520), theme.px(300))

        self._printed = b""
        self.process = QProcess(self)
        environment = QProcessEnvironment.systemEnvironment()
        # A checkout need not be installed.
        environment.insert("PYTHONPATH", str(Path(hydrodesk.__file__).parents[1]))
        self.process.setProcessEnvironment(environment)
        self.process.readyReadStandardOutput.connect(self._show_output)
        self.process.finished.connect(self._finish)
        self.process.errorOccurred.connect(lambda: self._finish(1))
        self.process.start(sys.executable, [*([] if hasattr(sys, "frozen") else ["-m", "hydrodesk"]), "--self-test"])

    def _show_output(self) -> None:
        self._printed += bytes(self.process.readAllStandardOutput().data())
        self.output.setPlainText(self._printed.decode(errors="replace"))

    def _finish(self, status: int) -> None:
        self.progress.hide()
        if status:
            self.output.appendPlainText(tr("The self-test did not pass."))
            self.output.appendPlainText(bytes(self.process.readAllStandardError().data()).decode(errors="replace"))

    def done(self, result: int) -> None:
        self.process.blockSignals(True)
        self.process.kill()
        self.process.waitForFinished()
        super().done(result)
        self.deleteLater()
