"""What the application remembers between starts. None of it belongs to a project."""

from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths

from hydrodesk.paths import user_folder

_RECENT = 6


def store() -> QSettings:
    return QSettings(str(user_folder() / "settings.ini"), QSettings.Format.IniFormat)


def theme_name() -> str:
    return str(store().value("theme", "system"))


def set_theme_name(name: str) -> None:
    store().setValue("theme", name)


def language() -> str:
    return str(store().value("language", "system"))


def set_language(choice: str) -> None:
    store().setValue("language", choice)


def _folder(setting: str) -> Path:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    folders = (Path(str(store().value(setting, documents))), Path(documents))
    return next((folder for folder in folders if folder.is_dir()), Path.home())


def last_folder() -> Path:
    return _folder("folder")


def set_last_folder(folder: Path) -> None:
    store().setValue("folder", str(folder))


def last_save_folder() -> Path:
    return _folder("save_folder")


def set_last_save_folder(folder: Path) -> None:
    store().setValue("save_folder", str(folder))


def recent_projects() -> list[Path]:
    """Newest first. Missing ones stay listed, since their USB stick may come back."""
    return [Path(line) for line in str(store().value("recent", "")).split("\n") if line]


def add_recent_project(path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_projects()])
    store().setValue("recent", "\n".join(map(str, list(paths)[:_RECENT])))
