"""What Windows' shells and code pages leave to the command."""

import os
import subprocess
import sys
from pathlib import Path

import pytest


def test_merge_expands_wildcards_that_the_shell_left(rnbrw):
    for part in range(3):
        rnbrw(f"weights house.txt --walkers 900 --shard {part}/3 -o part-{part}.shard")
    whole = rnbrw("weights house.txt --walkers 900").out
    assert rnbrw("merge part-*.shard").out == whole
    assert rnbrw(f"merge {Path.cwd()}/part-[01].shard part-2.shar?").out == whole
    assert "other-*.shard" in rnbrw("merge other-*.shard").err


def test_a_shard_whose_name_looks_like_a_pattern_is_taken_as_named(rnbrw):
    rnbrw("weights house.txt --walkers 900 --shard 0/1 -o part[1].shard")
    Path("part1.shard").write_text("no shard")
    assert rnbrw("merge part[1].shard").status == 0


@pytest.mark.parametrize("encoding", ["cp1252", "cp437", "ascii"])
def test_the_verdict_is_readable_in_a_legacy_code_page(rnbrw, encoding):
    rnbrw("generate ring-of-cliques -o ring.graphml")
    ran = subprocess.run(
        [sys.executable, "-m", "rnbrw_app.cli", "compare", "ring.graphml"],
        env={**os.environ, "PYTHONIOENCODING": encoding},
        capture_output=True,
        check=True,
    )
    assert " -> 1.00, better" in ran.stdout.decode(encoding)
    assert b"\\" not in ran.stdout + ran.stderr
