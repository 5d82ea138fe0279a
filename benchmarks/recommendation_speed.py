"""The recommendation's time beside igraph's Infomap on LFR graphs, or beside another checkout's.

    python -m benchmarks.recommendation_speed [NODES ...]
    python -m benchmarks.recommendation_speed --real FOLDER --against CHECKOUT

Each runs in a process of its own, and is timed by the clock from a ready graph to its labels.
Infomap makes one trial, and building its igraph graph is not timed. Unix only.
"""

import argparse
import json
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
IN_A_CHECKOUT = """
import json, pathlib, sys, time, rnbrw_core as rc
truths = pathlib.Path(sys.argv[1]).glob("**/truth.tsv")
sets = {
    "Real networks": [rc.read_graph(truth.with_name("edges.tsv")) for truth in truths],
    "LFR, 100,000 nodes": [rc.lfr(100_000, 0.3, average_degree=11.5)],
    "Random graphs": [rc.erdos_renyi(n, 4, seed=n) for n in range(30, 330, 10)],
}
rc.recommend(rc.lfr(2000, 0.6))
times = {}
for title, graphs in sets.items():
    clock, processor = time.perf_counter(), time.process_time()
    for graph in graphs:
        rc.recommend(graph)
    times[title] = time.perf_counter() - clock, time.process_time() - processor
print(json.dumps(times))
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


def seconds_in(checkout: Path, folder: Path) -> dict[str, tuple[float, float]]:
    """For each set of graphs, on the clock and of the processor."""
    command = [sys.executable, "-c", IN_A_CHECKOUT, str(folder.resolve())]
    printed = subprocess.run(command, cwd=checkout, check=True, stdout=subprocess.PIPE).stdout
    return {title: tuple(seconds) for title, seconds in json.loads(printed).items()}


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
        ours, theirs = (seconds_in(x, args.real) for x in checkouts)
        for title, (clock, processor) in ours.items():
            their_clock, their_processor = theirs[title]
            print(
                f"{title}: {clock:.1f} s against {their_clock:.1f} s: {clock / their_clock:.2f} × "
                f"the time, and {processor / their_processor:.2f} × the processor's time"
            )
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
