"""Instructions, branches and mispredicted branches in a step of the walk, counted by Valgrind.

    python -m benchmarks.walk_profile [NODES] [--credit cycle]

The counts repeat on a busy machine. Each is the difference between a long and a short run, which
leaves out the set-up. Valgrind simulates a simpler branch predictor than a processor has.
It needs an x86-64 processor with AVX2, and takes a few minutes.
"""

import argparse
import math
import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

import rnbrw_core as rc

SHORT_RUN, LONG_RUN = 10_000, 510_000
RUN = """
import pickle, sys
import rnbrw_core as rc
graph = pickle.load(sys.stdin.buffer)
print(rc.estimate(graph, int(sys.argv[1]), credit=sys.argv[2], threads=1).steps)
"""
EVENTS = {"instructions": "Ir", "branches": "Bc", "mispredicted": "Bcm"}
PROCESSOR = {"NUMBA_CPU_NAME": "x86-64-v3", "NUMBA_CPU_FEATURES": ""}
"""Valgrind poses as another processor, for which Numba would compile again, taking minutes."""


def run(graph: rc.Graph, walkers: int, credit: str, *wrapper: str) -> int:
    """Walk in a new process, and return the steps."""
    command = [*wrapper, sys.executable, "-c", RUN, str(walkers), credit]
    settings = os.environ | PROCESSOR | {"PYTHONHASHSEED": "0", "OPENBLAS_NUM_THREADS": "1"}
    return int(subprocess.check_output(command, input=pickle.dumps(graph), env=settings))


def count_events(graph: rc.Graph, walkers: int, credit: str) -> dict[str, int]:
    """The steps of one run, and the events of its whole process."""
    with tempfile.TemporaryDirectory() as folder:
        report = Path(folder, "report")
        options = ["--tool=cachegrind", "--cache-sim=no", "--branch-sim=yes", "--quiet"]
        steps = run(graph, walkers, credit, "valgrind", *options, f"--cachegrind-out-file={report}")
        lines = report.read_text(encoding="utf-8").splitlines()
    names, totals = (
        next(line.split()[1:] for line in lines if line.startswith(label))
        for label in ("events:", "summary:")
    )
    return {"steps": steps, **dict(zip(names, map(int, totals), strict=True))}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="?", type=int, default=10_000)
    parser.add_argument("--credit", choices=["closing", "cycle"], default="closing")
    args = parser.parse_args()
    graph = rc.lfr(args.nodes, 0.3, average_degree=math.log(args.nodes))
    run(graph, SHORT_RUN, args.credit)  # compiles
    short, long = (count_events(graph, walkers, args.credit) for walkers in (SHORT_RUN, LONG_RUN))
    steps = long["steps"] - short["steps"]
    for name, event in EVENTS.items():
        print(f"{name:<14}{(long[event] - short[event]) / steps:>8.3f} a step")


if __name__ == "__main__":
    main()
