"""Set HydroDesk up in a private environment beside this file, then start it or test it.

python3 run.py          open the window; any arguments go to the hydrodesk command
python3 run.py test     run the tests on all cores; further arguments go to pytest, where -n0 means one process
                        and -m release runs the slow ones that are otherwise left out
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
LOCK = ROOT / "requirements.lock"
# pip's --constraint does not reach the build backend; one of these does, whichever pip it is. A URL has no spaces.
LOCKED = dict.fromkeys(("PIP_CONSTRAINT", "PIP_BUILD_CONSTRAINT"), LOCK.as_uri())


def set_up(*extras: str) -> None:
    """Install once, and again only when the requirements, the lock or this folder's place change."""
    stamps = [ENVIRONMENT / f"installed-{part}.txt" for part in ("hydrodesk", *extras)]
    wanted = str(ROOT) + "".join(path.read_text(encoding="utf-8") for path in (ROOT / "pyproject.toml", LOCK))
    if PYTHON.exists() and all(stamp.exists() and stamp.read_text(encoding="utf-8") == wanted for stamp in stamps):
        return
    print("Setting HydroDesk up. This needs the internet once, and takes a few minutes.", file=sys.stderr)
    if not PYTHON.exists() or subprocess.run([str(PYTHON), "-m", "pip", "-V"], capture_output=True).returncode:
        try:
            venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
        except (subprocess.CalledProcessError, SystemExit):
            sys.exit("This Python lacks its venv module. On Debian or Ubuntu: sudo apt install python3-venv")
        except OSError as error:
            sys.exit(f"{ENVIRONMENT} cannot be made ({error.strerror}). Copy HydroDesk to a folder of your own.")
    project = f".[{','.join(extras)}]" if extras else "."
    install = [str(PYTHON), "-m", "pip", "install", "--quiet", "--no-compile", "--editable", project]
    if subprocess.call(install, cwd=ROOT, env=os.environ | LOCKED, stdout=sys.stderr):
        sys.exit("The libraries could not be installed. Check the internet connection, then try again.")
    # pip would compile on one core, and the libraries' own tests too.
    subprocess.call([str(PYTHON), "-m", "compileall", "-qq", "-j0", "-x", r"site-packages.*\Wtests\W", ENVIRONMENT])
    for stamp in stamps:
        stamp.write_text(wanted, encoding="utf-8")


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("HydroDesk needs Python 3.11 or later. Install it from python.org, then try again.")
    arguments = sys.argv[1:]
    if arguments[:1] != ["test"]:
        set_up()
        return subprocess.call([str(PYTHON), "-m", "hydrodesk", *arguments])
    set_up("test")
    missing_library = subprocess.call([str(PYTHON), "-m", "hydrodesk.ui.system_check"], cwd=ROOT)
    pytest = [str(PYTHON), "-m", "pytest", "--numprocesses=logical", "--dist=worksteal", "-m", "not release"]
    return missing_library or subprocess.call([*pytest, *arguments[1:]], cwd=ROOT)


if __name__ == "__main__":
    sys.exit(main())
