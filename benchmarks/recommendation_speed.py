"""The recommendation beside igraph's Infomap, on LFR graphs.

    python -m benchmarks.recommendation_speed [NODES ...]

Each runs in a process of its own, and is timed by the clock from a ready graph to its labels.
Infomap makes one trial, and building its igraph graph is not timed. Unix only.
"""

import argparse
import math
import resource
import time
from functools import partial

import rnbrw_core as rc
from rnbrw_core.seeded_igraph import bare_igraph, seeded
from rnbrw_core.worker import Worker


def measured(contender: str, n: int) -> tuple[float, float, float]:
    """Seconds, AMI, and the process's peak memory in GB."""
    graph = rc.lfr(n, 0.3, average_degree=math.log(n))
    rc.recommend(rc.house())
    network = bare_igraph(graph.n, graph.edges) if contender == "Infomap" else None
    began = time.perf_counter()
    with seeded(0):
        found = network.community_infomap(trials=1) if network else rc.recommend(graph)
    seconds = time.perf_counter() - began
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6
    return seconds, rc.ami(graph.truth, found.membership if network else found.partition), peak


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="*", type=int, default=[100_000, 1_000_000])
    for n in parser.parse_args().nodes:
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
