"""Ctrl-C, sent to a real process in each long phase. Each would otherwise go on for hours."""

import signal
import subprocess
import sys

import pytest

import rnbrw_core as rc
from rnbrw_app.cli import terminal
from rnbrw_core.formats import Results, write_results

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="SIGINT cannot be sent there")

PROGRAM = """
import signal, sys, time
from rnbrw_app.cli import communities, main, terminal
from rnbrw_core.formats.writers import delimited

signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job starts without it
terminal.QUIET_SECONDS = terminal.LOG_SECONDS = 0.2
{stall}
sys.exit(main(sys.argv[1:]))
"""
# Like igraph's, this call holds the GIL and never looks for a signal.
DEAF_DETECTION = "communities.find_partition = lambda *_, **__: sum(range(10**15))"
SLOW_DISK = "delimited._write_rows = lambda *_: (print('Rows', file=sys.stderr), time.sleep(9999))"


@pytest.mark.parametrize(
    ("line", "stall", "sign", "status"),
    [
        ("weights -", "", "Reading, 00:0", -signal.SIGINT),
        ("weights house.csv --walkers 1e14", "", "left", 130),
        ("weights house.csv --walkers 1e14 --shard 0/2", "", "left", 130),
        ("communities house.csv --weighting none", DEAF_DETECTION, "Detecting", -signal.SIGINT),
        ("weights house.csv --weighting none", SLOW_DISK, "Rows", 130),
    ],
    ids=["reading", "walking", "walking a shard", "detecting", "writing"],
)
def test_a_long_phase_shows_itself_and_ctrl_c_leaves_no_trace(tmp_path, line, stall, sign, status):
    write_results(Results(rc.house()), tmp_path / "house.csv")
    (tmp_path / "out.csv").write_text("earlier")
    command = [sys.executable, "-c", PROGRAM.format(stall=stall), *line.split(), "-o", "out.csv"]
    pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "latin-1"}
    with subprocess.Popen(command, cwd=tmp_path, **pipes) as process:
        try:
            assert any(sign in said for said in process.stderr)
            process.send_signal(signal.SIGINT)
            assert process.wait(timeout=30) == status
            assert "Traceback" not in process.stderr.read()  # ends once the ticker has ended too
        finally:
            process.kill()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["house.csv", "out.csv"]
    assert (tmp_path / "out.csv").read_text() == "earlier"


def test_a_phase_gives_ctrl_c_back_and_a_short_one_says_nothing(capfd):
    before = signal.getsignal(signal.SIGINT)
    with pytest.raises(rc.InputError), terminal.phase("Reading"):
        raise rc.InputError
    assert signal.getsignal(signal.SIGINT) is before
    assert capfd.readouterr().err == ""
