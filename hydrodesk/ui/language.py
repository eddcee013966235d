"""The window's language: ours, Qt's own dialogs, and numbers."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLibraryInfo, QLocale, QTranslator

from hydrodesk import i18n, numerals

SYSTEM = "system"


@cache
def _translator() -> QTranslator:
    return QTranslator()


def apply_language(choice: str) -> None:
    """Widgets take it up when they are next built."""
    system = QLocale.system()
    i18n.set_language(system.uiLanguages() if choice == SYSTEM else [choice])
    is_own = choice == SYSTEM or system.name().startswith(i18n.language())
    QLocale.setDefault(system if is_own else QLocale(i18n.language()))
    numerals.set_decimal_mark(QLocale().decimalPoint(), system.decimalPoint())
    QCoreApplication.removeTranslator(_translator())
    folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
    if _translator().load(f"qtbase_{i18n.language()}", folder):
        QCoreApplication.installTranslator(_translator())


def language_name(code: str) -> str:
    """In that language."""
    return "English" if code == i18n.ENGLISH else QLocale(code).nativeLanguageName().capitalize()
