"""`rnbrw brief` beside `rnbrw recommend`, on an LFR graph of 100,000 edges.

    python -m benchmarks.brief

Each is the whole command in a new process, by the clock. They take turns, after a warm-up.
"""

import subprocess
import sys
import tempfile
import time
from statistics import median

RUNS = 3
GENERATE = "generate lfr --nodes 10000 --average-degree 20 -o lfr.csv --truth-out truth.csv"
RECOMMEND = "recommend lfr.csv --truth truth.csv -o out.csv"
BRIEF = "brief lfr.csv --truth truth.csv -o out.html"


def seconds(line: str, folder: str) -> float:
    words = [f"{folder}/{x}" if "." in x else x for x in line.split()]
    began = time.perf_counter()
    subprocess.run([sys.executable, "-m", "rnbrw_app.cli", *words], check=True, capture_output=True)
    return time.perf_counter() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for line in (GENERATE, BRIEF):
            seconds(line, folder)
        runs = [(seconds(RECOMMEND, folder), seconds(BRIEF, folder)) for _ in range(RUNS)]
    recommend, brief = map(median, zip(*runs, strict=True))
    print(f"recommend: {recommend:.1f} s\nbrief: {brief:.1f} s, {brief / recommend:.2f} ×")


if __name__ == "__main__":
    main()
