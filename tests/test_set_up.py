"""`make run` installs with pip where uv fails, and says what it is doing."""

import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

SCRIPT = Path(__file__).parents[1] / "scripts" / "set_up.py"


@pytest.mark.skipif(os.name == "nt", reason="the stand-in for uv is a shell script")
def test_pip_takes_over_where_uv_fails(tmp_path):
    (tmp_path / "uv").write_text('#!/bin/sh\necho "index $UV_DEFAULT_INDEX"\nexit 1\n')
    (tmp_path / "uv").chmod(0o755)
    with zipfile.ZipFile(wheel := tmp_path / "tiny-1-py3-none-any.whl", "w") as archive:
        archive.writestr("tiny.py", "")
        archive.writestr(
            "tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1"
        )
        archive.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true")
        archive.writestr("tiny-1.dist-info/RECORD", "")
    path, index = f"{tmp_path}{os.pathsep}{os.environ['PATH']}", tmp_path.as_uri()
    env = {**os.environ, "PATH": path, "PIP_INDEX_URL": index}
    env.pop("UV_DEFAULT_INDEX", None)
    line = [sys.executable, SCRIPT, tmp_path / "venv", "a tiny thing", "--no-index", wheel]
    said = subprocess.run(line, env=env, capture_output=True, text=True, check=True).stdout
    assert f"index {index}" in said
    assert "Installing a tiny thing with pip" in said
    subprocess.run([tmp_path / "venv" / "bin" / "python", "-c", "import tiny"], check=True)
