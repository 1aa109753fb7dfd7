"""Set up anchorlib in .venv, and start it. Needs only Python 3.11 or later.

python start.py          open JupyterLab on the start page
python start.py test     run the tests
python start.py verify   recompute the published tables
python start.py lint     run ruff and mypy
python start.py bench    run the benchmarks

Further arguments go to JupyterLab, pytest or verify.
"""

from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
VENV = ROOT / ".venv"
PYTHON = VENV / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def run(*arguments: str) -> int:
    """Run a module in the environment, as if that were activated."""
    path = os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", "")])
    process = subprocess.Popen([str(PYTHON), "-m", *arguments], cwd=ROOT, env={**os.environ, "PATH": path})
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:
            # Ctrl+C reaches the child too, and JupyterLab asks before it stops.
            continue


def prepare() -> None:
    """Make the environment, unless it is already there for these dependencies and this folder."""
    wanted = b"".join((ROOT / name).read_bytes() for name in ("pyproject.toml", "constraints.txt"))
    digest, stamp = hashlib.sha256(wanted + os.fsencode(ROOT)).hexdigest(), VENV / "installed.txt"
    if PYTHON.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == digest:
        return
    print(f"Installing into {VENV}. This takes a few minutes, once.", flush=True)
    if subprocess.call([sys.executable, "-m", "venv", str(VENV)]):
        sys.exit("Python could not make an environment. On Debian and Ubuntu, install the package python3-venv.")
    install = ("pip", "install", "--quiet", "--disable-pip-version-check", "--editable", ".[test]")
    if run(*install, "--constraint", "constraints.txt"):
        print("The tested versions do not install on this Python. Trying the newest that do.", flush=True)
        if run(*install):
            sys.exit("The installation failed; the reason is above.")
    stamp.write_text(digest, encoding="utf-8")


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("anchorlib needs Python 3.11 or later.")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    task, *rest = arguments if arguments and not arguments[0].startswith("-") else ["lab", *arguments]
    commands = {
        "lab": [["anchorlib", "lab", "notebooks", *rest]],
        "test": [["pytest", "--numprocesses", "auto", "--maxprocesses", "4", *rest]],
        "verify": [["anchorlib", "verify", *rest]],
        "lint": [["ruff", "check", "."], ["ruff", "format", "--check", "."], ["mypy"]],
        "bench": [
            # A baseline for speed only. Its own dependencies are large, and the part that is timed needs none.
            ["pip", "install", "--quiet", "--disable-pip-version-check", "--no-deps", "civilpy==0.6.1"],
            ["tests.benchmarks.run"],
        ],
    }
    if task not in commands:
        sys.exit(f"{task} is not a task.\n\n{__doc__}")
    prepare()
    for command in commands[task]:
        if status := run(*command):
            return status
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
