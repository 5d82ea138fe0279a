"""The walk kernel beside a textbook kernel, a bare random read and the authors' package.

    pip install -e ".[benchmarks]"
    python -m benchmarks.walk [NODES ...]

The contenders take turns, and each figure is the median of its rounds. No contender's set-up is
timed; ours is shown on a line of its own.
"""

import argparse
import math
import statistics
import time
from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import TypeVar

import numpy as np

import rnbrw_core as rc
from benchmarks.walk_peers import Contender, authors_modes, bare_read, textbook
from rnbrw_core.walk.runner import Runner

K = TypeVar("K", bound=Hashable)
WALKERS = 1_500_000
AUTHORS_UP_TO = 100_000


def rates(contenders: Mapping[K, Contender], rounds: int) -> dict[K, float]:
    """Work a second, after one round to warm up."""
    seen: dict[K, list[float]] = {name: [] for name in contenders}
    for _ in range(rounds + 1):
        for name, run in contenders.items():
            began = time.perf_counter()
            work = run()
            seen[name].append(work / (time.perf_counter() - began))
    return {name: statistics.median(values[1:]) for name, values in seen.items()}


def ours(graph: rc.Graph, threads: int, input_weights: str = "ignore") -> Contender:
    """The loop inside `estimate`, counting included. Returns steps."""
    runner, counts = Runner(graph, 0, input_weights, threads), np.zeros(graph.m, np.int64)
    return lambda: sum(steps for *_, steps in runner.run(0, WALKERS, counts))


def report(n: int, rounds: int) -> None:
    graph = rc.lfr(n, 0.3, average_degree=math.log(n))
    sample = rc.estimate(graph, 100_000)
    began = time.perf_counter()
    Runner(graph, 0, "ignore", 1)
    set_up = time.perf_counter() - began
    arcs = rc.Graph.from_edges(np.vstack([graph.edges, graph.edges[:, ::-1]]), directed=True)
    weighted = replace(graph, input_weights=np.random.default_rng(0).uniform(1, 2, graph.m))
    authors = authors_modes(graph, 10_000) if n <= AUTHORS_UP_TO else {}
    rate = rates(
        {
            "ours": ours(graph, 1),
            "ours, two threads": ours(graph, 2),
            "ours, directed": ours(arcs, 1),
            "ours, biased": ours(weighted, 1, "bias"),
            "textbook": textbook(graph, WALKERS // 10),
            "bare read": bare_read(graph, 40_000_000, 1),
            "bare read, two threads": bare_read(graph, 40_000_000, 2),
            **authors,
        },
        rounds,
    )
    length = sample.steps / sample.closed
    for mode in authors:
        rate[f"authors, {mode}"] = rate.pop(mode) * length
    print(f"\n{n:,} nodes, {graph.m:,} edges, {length:.1f} steps a walk, set-up {set_up:.3f} s")
    for name, value in rate.items():
        print(f"  {name:<24}{1e9 / value:>10.1f} ns a step")
    ratios = {
        "speed over the textbook kernel": rate["ours"] / rate["textbook"],
        "time over the bare read": rate["bare read"] / rate["ours"],
        "two threads over one": rate["ours, two threads"] / rate["ours"],
        "the same for the bare read": rate["bare read, two threads"] / rate["bare read"],
    }
    if authors:
        fastest = max(rate[f"authors, {mode}"] for mode in authors)
        ratios["two threads over the authors"] = rate["ours, two threads"] / fastest
    for name, ratio in ratios.items():
        print(f"  {name:<32}{ratio:>8.2f} ×")
    print(f"  {rate['ours, two threads'] / length:,.0f} closed walks a second on two threads")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="*", type=int, default=[10_000, 100_000, 1_000_000])
    parser.add_argument("--rounds", type=int, default=5)
    args = parser.parse_args()
    for n in args.nodes:
        report(n, args.rounds)


if __name__ == "__main__":
    main()
