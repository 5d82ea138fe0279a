"""What the diagnosis costs, what the same-count control scores, and how well a verdict repeats.

    python -m benchmarks.why [FOLDER]

FOLDER holds, at any depth, a folder for each network with edges.tsv and truth.tsv.
"""

import sys
import time
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

import rnbrw_core as rc
from rnbrw_core.communities.comparison import compare_weights, with_controls
from rnbrw_core.communities.verdict import EFFECTS
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.weightings import EdgeWeights

SEEDS, NETWORKS = 20, ("dolphins", "polbooks", "karate", "football")


def seconds(work: Callable[..., object], *arguments: object) -> float:
    began = time.process_time()
    work(*arguments)
    return time.process_time() - began


def print_costs(graph: rc.Graph) -> None:
    """Against the first outcomes alone, without the verdict's further runs."""
    run = rc.estimate(graph)
    comparing = seconds(compare_weights, EdgeWeights.of(run), rc.DetectionSettings())
    known, unknown = (seconds(rc.diagnose, x, run) for x in (graph, replace(graph, truth=None)))
    print(
        f"{graph.m:,} edges: the comparison takes {comparing:.2f} s, and the diagnosis "
        f"{known / comparing:.2f} of that, or {unknown / comparing:.2f} without known communities."
    )


def print_verdicts(name: str, graph: rc.Graph) -> None:
    found = [rc.compare(graph, rc.estimate(graph, seed=x), seed=x).effects for x in range(SEEDS)]
    for method in found[0]:
        tally = Counter(EFFECTS[each[method].direction] for each in found)
        print(f"{name}, {method}: {dict(tally)}", flush=True)


def print_headline(name: str, preset: str, changes: dict[str, str]) -> None:
    """Louvain's mean NMI on the graphs of an experiment, with the same-count control."""
    rows = []
    for cell in make_plan(
        name, preset, changes | {"nodes": "10000", "contenders": "louvain"}
    ).cells:
        graph, seed = rc.lfr(**cell.benchmark._asdict()), cell.benchmark.seed
        weights = EdgeWeights.of(rc.estimate(graph, seed=seed))
        found = compare_weights(weights, rc.DetectionSettings(seed=seed), ["louvain"], runs=1)
        outcomes = *found.first, with_controls(found, weights).controls["same_count"]
        rows.append([outcome.nmi.mean for outcome in outcomes])
    print(f"{changes}: plain, weighted and same count", np.mean(rows, axis=0).round(3), flush=True)


def main() -> None:
    warm = rc.house()
    rc.compare(warm, rc.estimate(warm))
    for n in (1000, 20_000):
        print_costs(rc.lfr(n, average_degree=10))
    print_headline("table", "paper", {"log_degree": "1"})
    print_headline(
        "algorithms-mu", "quick", {"mu": "0.5", "degree": "9.2", "sizes": "20,100", "graphs": "3"}
    )
    for folder in (
        x for name in NETWORKS for root in sys.argv[1:] for x in Path(root).glob(f"**/{name}")
    ):
        print_verdicts(folder.name, rc.read_graph(folder / "edges.tsv", truth=folder / "truth.tsv"))
    print_verdicts("ring of cliques", rc.ring_of_cliques(30, 5))
    print_verdicts("LFR", rc.lfr(1000, 0.3))


if __name__ == "__main__":
    main()
