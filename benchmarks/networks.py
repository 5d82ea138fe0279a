"""The networks on which partitions are scored: real ones by kind, LFR graphs, and noise."""

from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np

import rnbrw_core as rc

KINDS = {
    "Small social": "dolphins highschool-friends karate lazega-friends mesa-high potter uk-faculty",
    "Contacts": "highschool-2011 hospital macaque-dominance primary-school workplace",
    "Correlations": "big5-adjectives sp500-corr",
    "Online": "congress-retweets email-eu-core fb-amherst fb-pages french-blogs wiki",
    "Citations and coauthors": "aps-citations citeseer cora dblp sicris",
    "Biological": "human-string macaque-cortex yeast-collins yeast-krogan",
    "Two-mode": "aminer-paper-ref author-venue senate-yeas",
    "Nearest neighbours": "knn-digits knn-iris knn-pbmc knn-reuters",
    "Transport": "london-tube openflights",
}
OTHER = "Other"
HELD_OUT = (
    "aps-citations citeseer congress-retweets dolphins french-blogs highschool-friends knn-digits "
    "knn-reuters macaque-cortex openflights potter software-java sp500-corr yeast-collins"
)
"""Tune on none of these, so that they go on showing what tuning is worth."""
# n, μ, degree, maximum degree, smallest and largest community
LFR = (
    (500, 0.3, 7, 30, 30, 70),
    (500, 0.45, 7, 30, 30, 70),
    (5000, 0.3, 8.5, 50, 10, 50),
    (5000, 0.4, 5, 30, 10, 50),
    (5000, 0.5, 8.5, 50, 20, 100),
    (5000, 0.6, 8.5, 50, 20, 100),
)


def real_networks(folder: Path) -> dict[Path, rc.Graph]:
    """Each folder at any depth that holds edges.tsv and truth.tsv, in order of name."""
    truths = sorted(folder.glob("**/truth.tsv"), key=lambda truth: truth.parent.name)
    return {x.parent: rc.read_graph(x.with_name("edges.tsv"), truth=x) for x in truths}


def kind_of(name: str) -> str:
    return next((kind for kind, names in KINDS.items() if name in names.split()), OTHER)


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
