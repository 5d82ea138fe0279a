"""Make a virtual environment and install into it: with uv where it can be had, and else with pip.

    python3 scripts/set_up.py FOLDER "WHAT, IN WORDS" ARGUMENTS OF PIP INSTALL ...

It needs nothing but Python itself.
"""

import os
import shutil
import subprocess
import sys
import time
import venv
from pathlib import Path

OLDEST = (3, 11)
PIP_TO_UV = {
    "index-url": "UV_DEFAULT_INDEX",
    "cert": "SSL_CERT_FILE",
    "no-index": "UV_OFFLINE",
}
"""uv does not read pip's settings, which may name the only index that can be reached."""


def say(text: str) -> None:
    print(f"→ {text}", flush=True)


def succeeds(*command: object, env: dict[str, str] | None = None, quiet: bool = False) -> bool:
    words = list(map(str, command))
    return subprocess.run(words, env=env, capture_output=quiet).returncode == 0


def find_uv(folder: Path) -> str | None:
    """The user's own, or else a copy inside the environment's folder."""
    home = folder / "uv"
    places = os.pathsep.join([os.environ.get("PATH", ""), str(home / "bin")])
    if not shutil.which("uv", path=places):
        say("Fetching uv, a quick installer")
        options = ("--only-binary=:all:", "--no-compile", "--target", home)
        succeeds(sys.executable, "-m", "pip", "install", *options, "uv", quiet=True)
    return shutil.which("uv", path=places)


def uv_settings() -> dict[str, str]:
    command = [sys.executable, "-m", "pip", "config", "list"]
    found = {}
    for line in subprocess.run(command, capture_output=True, text=True).stdout.splitlines():
        key, _, value = line.partition("=")
        if name := PIP_TO_UV.get(key.rpartition(".")[2]):
            found[name] = value.strip("'")
    return {**found, **os.environ}


def main(folder: Path, what: str, arguments: list[str]) -> None:
    if sys.version_info < OLDEST:
        sys.exit("Python 3.11 or later is needed: try make PYTHON=python3.12")
    began = time.monotonic()
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    if not python.exists():
        say(f"Making {folder}")
        venv.create(folder, symlinks=os.name != "nt")
    if uv := find_uv(folder):
        say(f"Installing {what} with uv")
    if not uv or not succeeds(uv, "pip", "install", "-p", python, *arguments, env=uv_settings()):
        say(f"Installing {what} with pip, which takes a minute or two")
        has_pip = succeeds(python, "-m", "ensurepip", "--default-pip", quiet=True)
        if not has_pip or not succeeds(python, "-m", "pip", "install", *arguments):
            sys.exit("The installation failed. On Debian and Ubuntu, it needs python3-venv.")
    say(f"Installed in {time.monotonic() - began:.0f} s")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2], sys.argv[3:])
