"""The whole path, from generating an LFR graph to exporting its communities, beside plain Louvain.

    python -m benchmarks.million [NODES ...]

The steps from file to communities run in a fresh process, whose peak memory is reported. Compiling
is not timed. Ratios are of CPU time, so a second thread does not flatter ours. Not for Windows.
"""

import argparse
import math
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import rnbrw_core as rc
from rnbrw_core.experiments.cells import warm_up
from rnbrw_core.formats import Results, write_results
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded
from rnbrw_core.runtime.worker import Worker

Times = dict[str, tuple[float, float]]
GENERATE, WEIGHT, LOUVAIN = "generate", "weight, m walkers", "plain igraph Louvain"


@contextmanager
def timed(times: Times, step: str) -> Iterator[None]:
    clock, cpu = time.perf_counter(), time.process_time()
    yield
    times[step] = time.perf_counter() - clock, time.process_time() - cpu


def from_file_to_communities(folder: Path) -> tuple[Times, int, str]:
    times: Times = {}
    with timed(times, "read"):
        graph = rc.read_graph(folder / "edges.tsv", truth=folder / "truth.csv")
    with timed(times, WEIGHT):
        run = rc.estimate(graph, graph.m)
    with timed(times, "detect"):
        labels = rc.detect(graph, "louvain", run.weights).labels
    with timed(times, "score"):
        scores = (
            rc.nmi(graph.truth, labels),
            rc.ami(graph.truth, labels),
            rc.modularity(graph, labels),
        )
    with timed(times, "export"):
        columns = {"count": run.counts, "probability": run.probabilities, "weight": run.weights}
        results = Results(graph, columns, {"community": labels}, attributes=False)
        write_results(results, folder / "weights.csv")
        write_results(results, folder / "communities.csv", table="nodes")
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    found = "{:,} communities, NMI {:.3f}, AMI {:.3f}, modularity {:.3f}"
    return (
        times,
        peak * (1 if sys.platform == "darwin" else 1024),
        found.format(labels.max() + 1, *scores),
    )


def report(n: int, folder: Path, worker: Worker) -> None:
    times: Times = {}
    with timed(times, GENERATE):
        graph = rc.lfr(n, 0.3, average_degree=math.log(n))
    with timed(times, "write"):
        results = Results(graph, {}, {"community": graph.truth}, attributes=False)
        write_results(results, folder / "edges.tsv")
        write_results(results, folder / "truth.csv", table="nodes")
    path_times, peak, found = worker.call(partial(from_file_to_communities, folder))
    times |= path_times
    plain = bare_igraph(graph.n, graph.edges)
    with seeded(0), timed(times, LOUVAIN):
        plain.community_multilevel()

    print(f"\n{n:,} nodes, {graph.m:,} edges: {found}")
    print(f"  {'':<22}{'clock s':>9}{'CPU s':>9}{'of Louvain':>12}")
    for step, (clock, cpu) in times.items():
        print(f"  {step:<22}{clock:>9.2f}{cpu:>9.2f}{cpu / times[LOUVAIN][1]:>12.3f}")
    print(f"  peak from file to communities: {peak / 1e9:.2f} GB", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("nodes", nargs="*", type=int, default=[100_000, 1_000_000])
    sizes = sorted(parser.parse_args().nodes)  # a peak never falls
    with tempfile.TemporaryDirectory() as folder, Worker() as worker:
        worker.call(warm_up)  # started now, since a child inherits the peak of its parent
        warm_up()
        for n in sizes:
            report(n, Path(folder), worker)


if __name__ == "__main__":
    from benchmarks import million  # the worker can find its task only under this name

    million.main()
