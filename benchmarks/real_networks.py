"""How well each method recovers the known communities of real networks.

    python -m benchmarks.real_networks FOLDER [--seeds N]

FOLDER has a folder for each network, holding edges.tsv and truth.tsv. Each figure is the mean AMI
over the seeds and its standard deviation. A seed drives both the walks and the detection.
"""

import argparse
import statistics
from collections.abc import Iterable
from pathlib import Path

import rnbrw_core as rc
from rnbrw_core.communities.outcome import Spread
from rnbrw_core.formats import read_graph


def partitions(graph: rc.Graph, seed: int) -> dict[str, rc.Partition]:
    weights = rc.estimate(graph, seed=seed).weights
    recipe = rc.estimate(graph, walkers=graph.m, seed=seed).weights
    return {
        "Louvain": rc.detect(graph, seed=seed),
        "Paper's recipe": rc.detect(graph, weights=recipe, floor=0, seed=seed),
        "RNBRW": rc.detect(graph, weights=weights, seed=seed),
        "Louvain, refined": rc.detect(graph, refine=True, seed=seed),
        "RNBRW, refined": rc.detect(graph, weights=weights, refine=True, seed=seed),
        "Infomap": rc.detect(graph, "infomap", seed=seed),
        "ECG": rc.detect(graph, "ecg", seed=seed),
    }


def scores(graph: rc.Graph, seeds: int) -> dict[str, Spread]:
    runs = [partitions(graph, seed) for seed in range(seeds)]
    return {
        name: Spread.of(rc.ami(graph.truth, run[name].labels) for run in runs) for name in runs[0]
    }


def print_row(cells: Iterable[str]) -> None:
    print(f"| {' | '.join(cells)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=10)
    options = parser.parse_args()
    table = {
        truth.parent.name: scores(
            read_graph(truth.with_name("edges.tsv"), truth=truth), options.seeds
        )
        for truth in sorted(options.folder.glob("*/truth.tsv"))
    }
    if not table:
        parser.error(f"{options.folder} has no folder that holds a truth.tsv")
    columns = list(next(iter(table.values())))
    print_row(["Network", *columns])
    print_row(["---"] * (1 + len(columns)))
    for network, row in table.items():
        print_row([network, *(f"{mean:.2f} ± {sd:.2f}" for mean, sd in row.values())])
    means = (statistics.fmean(row[name].mean for row in table.values()) for name in columns)
    print_row(["Mean", *(f"{mean:.3f}" for mean in means)])


if __name__ == "__main__":
    main()
