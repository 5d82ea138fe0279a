"""How well the recommendation finds known communities, and how often it sees some in noise.

    python -m benchmarks.recommendation FOLDER ... [--seeds N]

Each FOLDER has a folder for each network, holding edges.tsv and truth.tsv.
"""

import argparse
import itertools
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import networkx as nx
import numpy as np

import rnbrw_core as rc
from benchmarks.real_networks import print_row
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.settings import RecommendationSettings

# n, μ, degree, maximum degree, smallest and largest community
LFR = (
    (500, 0.3, 7, 30, 30, 70),
    (500, 0.45, 7, 30, 30, 70),
    (5000, 0.3, 8.5, 50, 10, 50),
    (5000, 0.4, 5, 30, 10, 50),
    (5000, 0.5, 8.5, 50, 20, 100),
    (5000, 0.6, 8.5, 50, 20, 100),
)
CLEARLY_DIFFERENT = 0.02


class Scores(NamedTuple):
    ami: float
    bits: float
    modularity: float


def lfr_graphs() -> dict[str, rc.Graph]:
    names = ("average_degree", "max_degree", "min_community", "max_community")
    return {
        f"{n:,} nodes, μ = {mu}": rc.lfr(n, mu, **dict(zip(names, rest, strict=True)), seed=1)
        for n, mu, *rest in LFR
    }


def random_graphs(count: int = 100) -> Iterator[rc.Graph]:
    """Of 30 to 3,000 nodes: with even, heavy-tailed and equal degrees, and of two modes."""
    rng = np.random.default_rng(0)
    for seed in range(count):
        n, degree = 2 * round(15 * 100 ** rng.random()), 1.5 * 10 ** rng.random()
        if seed % 5 == 0:
            degrees = np.minimum(rng.pareto(1.8, n) * degree / 2 + 1, n / 4).astype(int)
            stubs = rng.permutation(np.repeat(np.arange(n), degrees))
            yield rc.Graph.from_edges(stubs[: len(stubs) // 2 * 2].reshape(-1, 2))
        elif seed % 5 == 1:
            yield rc.barabasi_albert(n, 2 + int(degree / 3), seed=seed)
        elif seed % 5 == 2:
            yield rc.Graph.from_networkx(nx.random_regular_graph(3 + int(degree / 2), n, seed))
        elif seed % 10 == 3:
            made = nx.bipartite.gnmk_random_graph(n // 2, n, int(n * degree / 2), seed)
            yield rc.Graph.from_networkx(made)
        else:
            yield rc.erdos_renyi(n, degree, seed=seed)


def partitions(graph: rc.Graph, seed: int) -> tuple[dict[str, rc.Partition], rc.Recommendation]:
    closing, cycle = (rc.estimate(graph, seed=seed, credit=x) for x in ("closing", "cycle"))
    plain_search = find_recommendation(graph, RecommendationSettings(seed=seed), walks=False)
    found = rc.recommend(graph, seed=seed)
    return {
        "Louvain": rc.detect(graph, seed=seed),
        "RNBRW + Louvain": rc.detect(graph, weights=closing, seed=seed),
        "Whole cycle + Louvain": rc.detect(graph, weights=cycle, seed=seed),
        "Leiden": rc.detect(graph, "leiden", seed=seed),
        "Infomap": rc.detect(graph, "infomap", seed=seed),
        "ECG": rc.detect(graph, "ecg", seed=seed),
        "The search without RNBRW": plain_search.partition,
        "Recommended": found.partition,
    }, found


def report(graphs: Mapping[str, rc.Graph], seeds: int) -> None:
    means, pairs, with_structure = {}, [], 0
    for name, graph in graphs.items():
        runs = [partitions(graph, seed) for seed in range(seeds)]
        with_structure += all(found.has_structure for _, found in runs)
        scores = [
            {
                method: Scores(
                    rc.ami(graph.truth, x), rc.bits_saved(graph, x), rc.modularity(graph, x)
                )
                for method, x in run.items()
            }
            for run, _ in runs
        ]
        means[name] = {method: fmean(run[method].ami for run in scores) for method in scores[0]}
        for run in scores:  # the last two were chosen by their bits, so they would flatter them
            pairs += itertools.combinations(list(run.values())[:-2], 2)
    methods = list(scores[0])
    print_row(["", *methods])
    print_row(["---"] * (1 + len(methods)))
    for name, row in means.items():
        print_row([name, *(f"{ami:.2f}" for ami in row.values())])
    print_row(["Mean", *(f"{fmean(row[x] for row in means.values()):.3f}" for x in methods)])

    worst = min(row["Recommended"] - row["Louvain"] for row in means.values())
    print(f"\nAt worst {worst:+.3f} on Louvain. {with_structure} of {len(graphs)} have structure.")
    apart = [(a, b) for a, b in pairs if abs(a.ami - b.ami) > CLEARLY_DIFFERENT]
    for score in ("bits", "modularity"):
        agreed = fmean((a.ami > b.ami) == (getattr(a, score) > getattr(b, score)) for a, b in apart)
        print(f"Of {len(apart)} clearly different pairs, {score} picks the better in {agreed:.0%}.")
    print(flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folders", nargs="+", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    truths = sorted(
        (x for each in args.folders for x in each.glob("*/truth.tsv")), key=lambda x: x.parent.name
    )
    report(
        {x.parent.name: rc.read_graph(x.with_name("edges.tsv"), truth=x) for x in truths},
        args.seeds,
    )
    report(lfr_graphs(), args.seeds)
    alarms = [bool(rc.recommend(graph).has_structure) for graph in random_graphs()]
    print(f"{sum(alarms)} of {len(alarms)} random graphs are said to have structure.")


if __name__ == "__main__":
    main()
