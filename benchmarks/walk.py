"""The walk kernel beside a textbook kernel, a bare random read and the authors' package.

    pip install -e ".[benchmarks]"
    python -m benchmarks.walk [NODES ...]

The contenders take short turns, and each figure is the median of its rounds. One thread is timed
in CPU time, and whatever involves two by the clock. No contender's set-up is timed.
"""

import argparse
import itertools
import math
import statistics
import time
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

import rnbrw_core as rc
from benchmarks.walk_peers import Contender, authors_modes, bare_reads, textbook
from rnbrw_core.arrays import Floats
from rnbrw_core.walk.arcs import arc_table
from rnbrw_core.walk.credit import empty_tally
from rnbrw_core.walk.runner import Runner

WALKERS = 500_000
READS = 16_000_000
AUTHORS_WALKERS = 4000
AUTHORS_UP_TO = 100_000
"""Beyond this, its networkx graph alone takes gigabytes."""


class Rate(NamedTuple):
    """Work a second."""

    clock: float
    cpu: float


def rates(contenders: Mapping[str, Contender], rounds: int) -> dict[str, Rate]:
    """After one round to warm up."""
    seen: dict[str, list[Rate]] = {name: [] for name in contenders}
    for _ in range(rounds + 1):
        for name, run in contenders.items():
            clock, cpu = time.perf_counter(), time.process_time()
            work = run()
            clock, cpu = time.perf_counter() - clock, time.process_time() - cpu
            seen[name].append(Rate(work / clock, work / cpu))
    return {
        name: Rate(*map(statistics.median, zip(*values[1:], strict=True)))
        for name, values in seen.items()
    }


def ours(
    graph: rc.Graph, threads: int, bias: Floats | None = None, credit: str = "closing"
) -> Contender:
    """The loop inside `estimate`, counting included, with new walkers each time. Returns steps."""
    runner = Runner(arc_table(graph, bias), 0, threads)
    tally = empty_tally(graph.m, rc.WalkSettings(credit=credit))
    ranges = itertools.pairwise(itertools.count(0, WALKERS))
    return lambda: sum(steps for *_, steps in runner.run(*next(ranges), tally))


def report(n: int, rounds: int) -> None:
    graph = rc.lfr(n, 0.3, average_degree=math.log(n))
    sample = rc.estimate(graph, 100_000)
    length = sample.steps / sample.closed
    arcs = replace(graph, edges=np.vstack([graph.edges, graph.edges[:, ::-1]]), directed=True)
    authors = authors_modes(graph, AUTHORS_WALKERS, length) if n <= AUTHORS_UP_TO else {}
    reads, paired_reads = bare_reads(graph, READS, 1), bare_reads(graph, READS, 2)
    alone = {
        "ours": ours(graph, 1),
        "ours, whole cycle": ours(graph, 1, credit="cycle"),
        "ours, directed": ours(arcs, 1),
        "ours, biased": ours(graph, 1, np.random.default_rng(0).uniform(1, 2, graph.m)),
        "textbook": textbook(graph, WALKERS // 10),
        **reads,
        **authors,
    }
    rate = rates({"two threads": ours(graph, 2), **alone, **paired_reads}, rounds)

    def fastest(names: Mapping[str, Contender]) -> Rate:
        return Rate(*map(max, zip(*(rate[name] for name in names), strict=True)))

    print(f"\n{n:,} nodes, {graph.m:,} edges, {length:.1f} steps a walk")
    for name in alone:
        print(f"  {name:<32}{1e9 / rate[name].cpu:>10.1f} ns a step")
    one, two = rate["ours"], rate["two threads"]
    ratios = {
        "whole cycle over closing": one.cpu / rate["ours, whole cycle"].cpu,
        "speed over the textbook kernel": one.cpu / rate["textbook"].cpu,
        "time over the fastest bare read": fastest(reads).cpu / one.cpu,
        "two threads over one": two.clock / one.clock,
        "the same for the bare read": fastest(paired_reads).clock / fastest(reads).clock,
    }
    if authors:
        ratios["two threads over the authors"] = two.clock / fastest(authors).cpu
    for name, ratio in ratios.items():
        print(f"  {name:<32}{ratio:>10.2f} ×")
    print(f"  {two.clock / length:,.0f} closed walks a second on two threads")
    print(f"  which had {two.clock / two.cpu:.2f} cores between them", flush=True)


def report_ring() -> None:
    nodes = np.random.default_rng(0).permutation(50_000)
    ring = rc.Graph.from_edges(np.column_stack([nodes, np.roll(nodes, 1)]), nodes=range(50_000))
    began = time.perf_counter()
    steps = rc.estimate(ring).steps
    seconds = time.perf_counter() - began
    print(f"\nThe default run on a ring of 50,000 nodes: {steps:,} steps in {seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="*", type=int, default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--rounds", type=int, default=15)
    args = parser.parse_args()
    for n in args.nodes:
        report(n, args.rounds)
    report_ring()


if __name__ == "__main__":
    main()
