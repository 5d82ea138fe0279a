"""Reading an edge list, beside `networkx.read_edgelist`, and how its cost grows.

    python -m benchmarks.reading [EDGES ...]

Each graph has a seventh as many nodes as edges. Every measurement is a process of its own, warmed
up on a small file. The contenders take turns, and each figure is the median of its rounds. Time
is processor time, since each runs on one thread. Memory is how far the process's peak rose, and
needs Linux.
"""

import argparse
import multiprocessing
import re
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import cache
from itertools import pairwise
from pathlib import Path

import networkx
import numpy as np
import pandas

import rnbrw_core as rc
from rnbrw_core.formats import Results, read_graph, write_results

PEER_UP_TO = 1_000_000


def read_and_write(path: Path) -> None:
    graph = read_graph(path)
    counts = np.random.default_rng(0).poisson(20, graph.m)
    values = {
        "count": counts,
        "probability": counts / counts.sum(),
        "weight": counts / counts.mean(),
    }
    write_results(Results(graph, values), path.with_suffix(".out.csv"))


@cache
def as_frame(path: Path) -> pandas.DataFrame:
    return pandas.read_csv(path)


def read_frame(path: Path) -> None:
    rc.Graph.from_pandas(as_frame(path))


JOBS: dict[str, tuple[str, Callable[[Path], object]]] = {
    "networkx": (".txt", networkx.read_edgelist),
    "read_graph": (".txt", read_graph),
    "quoted names, weights": (".csv", read_graph),
    "the same, from a frame": (".csv", read_frame),
    "read, then write CSV": (".txt", read_and_write),
}


def write_inputs(stem: Path, edges: int) -> None:
    random = np.random.default_rng(edges)
    graph = rc.Graph.from_edges(random.integers(edges // 7, size=(edges, 2)))
    write_results(Results(graph), stem.with_suffix(".txt"))
    named = rc.Graph(tuple(f"Doe, {name}" for name in graph.names), graph.edges)
    weights = random.random(graph.m).round(3)
    write_results(Results(named, {"weight": weights}), stem.with_suffix(".csv"))


def mebibytes(field: str) -> float:
    status = Path("/proc/self/status")
    found = re.search(rf"{field}:\s*(\d+)", status.read_text()) if status.exists() else None
    return int(found[1]) / 1024 if found else float("nan")


def measure(job: str, stem: Path) -> tuple[float, float]:
    extension, run = JOBS[job]
    run(stem.with_name("warm-up").with_suffix(extension))
    if run is read_frame:
        as_frame(stem.with_suffix(extension))
    before, began = mebibytes("VmRSS"), time.process_time()
    run(stem.with_suffix(extension))
    return time.process_time() - began, mebibytes("VmHWM") - before


def costs(stem: Path, edges: int, rounds: int) -> dict[str, tuple[float, ...]]:
    write_inputs(stem, edges)
    jobs = [job for job in JOBS if job != "networkx" or edges <= PEER_UP_TO]
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        seen = [[pool.apply(measure, (job, stem)) for job in jobs] for _ in range(rounds)]
    return {
        job: tuple(map(statistics.median, zip(*(taken[k] for taken in seen), strict=True)))
        for k, job in enumerate(jobs)
    }


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the reading of edge lists.")
    parser.add_argument("edges", nargs="*", type=int, default=[100_000, 1_000_000])
    parser.add_argument("--rounds", type=int, default=3)
    arguments = parser.parse_args()
    found = {}
    with tempfile.TemporaryDirectory() as folder:
        write_inputs(Path(folder, "warm-up"), 1_000)
        for edges in arguments.edges:
            found[edges] = taken = costs(Path(folder, "graph"), edges, arguments.rounds)
            print(f"{edges:,} edges")
            for job, (seconds, memory) in taken.items():
                print(f"  {job:24}{seconds:8.3f} s{memory:8,.0f} MiB")
            if "networkx" in taken:
                ratio = taken["networkx"][0] / taken["read_graph"][0]
                print(f"  read_graph is {ratio:.1f} times as fast as networkx")
    for small, large in pairwise(found):
        print(f"From {small:,} to {large:,} edges")
        for job in filter(found[small].__contains__, found[large]):
            seconds, memory = np.divide(found[large][job], found[small][job])
            print(f"  {job:24}{seconds:6.1f} times the time{memory:6.1f} times the memory")


if __name__ == "__main__":
    main()
