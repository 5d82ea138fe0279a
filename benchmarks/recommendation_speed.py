"""The recommendation's time beside igraph's Infomap on LFR graphs, or beside another checkout's.

    python -m benchmarks.recommendation_speed [NODES ...]
    python -m benchmarks.recommendation_speed --real FOLDER --against CHECKOUT

Each runs in a process of its own, and is timed by the clock from a ready graph to its labels.
Infomap makes one trial, and building its igraph graph is not timed. Unix only.
"""

import argparse
import math
import resource
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import rnbrw_core as rc
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded
from rnbrw_core.runtime.worker import Worker

# Only released names, so that it runs in any checkout.
ON_REAL_NETWORKS = """
import pathlib, sys, time, rnbrw_core as rc
truths = pathlib.Path(sys.argv[1]).glob("**/truth.tsv")
graphs = [rc.read_graph(truth.with_name("edges.tsv")) for truth in truths]
rc.recommend(rc.lfr(2000, 0.6))
began = time.perf_counter()
for graph in graphs:
    rc.recommend(graph)
print(time.perf_counter() - began)
"""


def measured(contender: str, n: int) -> tuple[float, float, float]:
    """Seconds, AMI, and the process's peak memory in GB."""
    graph = rc.lfr(n, 0.3, average_degree=math.log(n))
    rc.recommend(rc.lfr(2000))
    network = bare_igraph(graph.n, graph.edges) if contender == "Infomap" else None
    began = time.perf_counter()
    with seeded(0):
        found = network.community_infomap(trials=1) if network else rc.recommend(graph)
    seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return seconds, rc.ami(graph.truth, found.membership if network else found.partition), peak


def seconds_on_real_networks(checkout: Path, folder: Path) -> float:
    command = [sys.executable, "-c", ON_REAL_NETWORKS, str(folder.resolve())]
    return float(subprocess.run(command, cwd=checkout, check=True, stdout=subprocess.PIPE).stdout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="*", type=int, default=[100_000, 1_000_000])
    parser.add_argument("--real", type=Path, metavar="FOLDER")
    parser.add_argument("--against", type=Path, metavar="CHECKOUT")
    args = parser.parse_args()
    if args.real or args.against:
        if not (args.real and args.against):
            parser.error("give both --real and --against")
        checkouts = (Path(__file__).parents[1], args.against)
        ours, theirs = (seconds_on_real_networks(x, args.real) for x in checkouts)
        print(f"{ours:.1f} s against {theirs:.1f} s: {ours / theirs:.2f} × the time")
        return
    for n in args.nodes:
        times = []
        for contender in ("Recommended", "Infomap"):
            with Worker() as worker:
                seconds, ami, peak = worker.call(partial(measured, contender, n))
            times.append(seconds)
            print(f"{n:,} nodes, {contender}: {seconds:.1f} s, AMI {ami:.4f}, {peak:.2f} GB")
        print(f"  {times[0] / times[1]:.2f} × Infomap's time", flush=True)


if __name__ == "__main__":
    from benchmarks import recommendation_speed  # the worker finds its task only under this name

    recommendation_speed.main()
