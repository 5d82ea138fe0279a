import csv
import io
import json
from dataclasses import dataclass

import pytest

from rnbrw_app.cli import main

READ_AS_PAIRS = "Each row links column 1 to column 2, and all edges count alike.\n"


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return list(csv.DictReader(io.StringIO(self.out)))

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def rnbrw(capsys, tmp_path, monkeypatch):
    """Run the command in this process, in an empty folder that holds house.txt."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "house.txt").write_text("0 1\n0 2\n1 3\n2 3\n2 4\n3 4\n")

    def run(line):
        try:
            status = main(line.split())
        except SystemExit as stop:
            status = stop.code
        return Ran(status, *capsys.readouterr())

    return run
