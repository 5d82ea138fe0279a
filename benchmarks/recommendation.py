"""How well each method finds known communities, and how often we see some in noise.

    python -m benchmarks.recommendation FOLDER [--seeds N]

FOLDER holds, at any depth, a folder for each network with edges.tsv and truth.tsv.
"""

import argparse
import itertools
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

import networkx as nx

import rnbrw_core as rc
from benchmarks import networks
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.recommendation.result import has_weak_evidence
from rnbrw_core.settings import RecommendationSettings

RECOMMENDED, BEST_VIEW = "Recommended", "Best of three views"
FOR_EACH = ("Louvain", "RNBRW + Louvain", "Infomap", "Leiden", RECOMMENDED, BEST_VIEW)
BROAD = "Broad view"
CLEARLY_DIFFERENT, MANY_COMMUNITIES = 0.02, 30


class Scored(NamedTuple):
    ami: dict[str, float]
    """By method, as the mean over the seeds."""
    count: int
    picks: list[tuple[bool, bool]]
    """For each clearly different pair: whether the bits pick the better, and modularity does."""


def rivals(graph: rc.Graph, seed: int) -> dict[str, rc.Partition]:
    closing, cycle = (rc.estimate(graph, seed=seed, credit=x) for x in ("closing", "cycle"))
    recipe = rc.estimate(graph, walkers=graph.m, seed=seed)
    return {
        "Louvain": rc.detect(graph, seed=seed),
        "The paper's recipe": rc.detect(graph, weights=recipe, floor=0, seed=seed),
        "RNBRW + Louvain": rc.detect(graph, weights=closing, seed=seed),
        "Whole cycle + Louvain": rc.detect(graph, weights=cycle, seed=seed),
        "Louvain, refined": rc.detect(graph, refine=True, seed=seed),
        "RNBRW + Louvain, refined": rc.detect(graph, weights=closing, refine=True, seed=seed),
        "Infomap": rc.detect(graph, "infomap", seed=seed),
        "ECG": rc.detect(graph, "ecg", seed=seed),
        "Leiden, without the network's weights": rc.detect(graph, "leiden", seed=seed),
        "Leiden": rc.detect(graph, "leiden", graph.input_weights, floor=0, seed=seed),
    }


def scored(graph: rc.Graph, seeds: int) -> Scored:
    runs, picks = [], []
    for seed in range(seeds):
        others, found = rivals(graph, seed), rc.recommend(graph, seed=seed)
        plain = find_recommendation(graph, RecommendationSettings(seed), walks=False)
        ours = {"The search without RNBRW": plain.partition, RECOMMENDED: found.partition}
        ours[BROAD] = (found.broad or found.level).partition
        run = {name: rc.ami(graph.truth, x) for name, x in (others | ours).items()}
        views = filter(None, (found.broad, found.level, found.fine))
        runs.append(run | {BEST_VIEW: max(rc.ami(graph.truth, x.partition) for x in views)})
        judged = [
            (run[name], rc.bits_saved(graph, x), rc.modularity(graph, x))
            for name, x in others.items()
        ]
        picks += [
            (better[1] > worse[1], better[2] > worse[2])
            for worse, better in itertools.combinations(sorted(judged), 2)
            if better[0] - worse[0] > CLEARLY_DIFFERENT
        ]
    return Scored({x: fmean(run[x] for run in runs) for x in runs[0]}, found.level.count, picks)


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    for row in (headings, ["---", *["---:"] * (len(headings) - 1)], *rows):
        print(f"| {' | '.join(row)} |")
    print(flush=True)


def mean(group: Iterable[Scored], method: str) -> float:
    return fmean(each.ami[method] for each in group)


def print_means(sets: Mapping[str, Sequence[Scored]]) -> None:
    methods = next(iter(sets.values()))[0].ami
    rows = [[x, *(f"{mean(group, x):.3f}" for group in sets.values())] for x in methods]
    print_table(["Method", *(f"{name} ({len(group)})" for name, group in sets.items())], rows)


def print_by_kind(real: Mapping[Path, Scored]) -> None:
    rows = []
    for kind in (*networks.KINDS, networks.OTHER):
        if group := {x.name: each for x, each in real.items() if networks.kind_of(x.name) == kind}:
            means = [f"**{mean(group.values(), method):z.2f}**" for method in FOR_EACH]
            rows.append([f"**{kind}**", *means, ""])
        for name, each in group.items():
            mark = " †" if name in networks.HELD_OUT.split() else ""
            rows.append(
                [name + mark, *(f"{each.ami[x]:z.2f}" for x in FOR_EACH), f"{each.count:,}"]
            )
    print_table(["Network", *FOR_EACH, "Communities"], rows)


def print_alarms(title: str, graphs: Iterable[rc.Graph]) -> None:
    found = [rc.recommend(graph) for graph in graphs]
    print(
        f"Of {len(found)} {title}, {sum(bool(x.has_structure) for x in found)} are said to have "
        f"structure, and {sum(map(has_weak_evidence, found))} to have weak evidence of it."
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seeds", type=int, default=3)
    args = parser.parse_args()
    real = {
        x: scored(graph, args.seeds) for x, graph in networks.real_networks(args.folder).items()
    }
    if not real:
        parser.error(f"{args.folder} has no folder that holds a truth.tsv")
    sets = {
        "All real": list(real.values()),
        "Classic": [each for x, each in real.items() if x.parent.name != "varied"],
        "Varied": [each for x, each in real.items() if x.parent.name == "varied"],
        "Held out †": [each for x, each in real.items() if x.name in networks.HELD_OUT.split()],
        "LFR": [scored(graph, args.seeds) for graph in networks.lfr_graphs().values()],
    }
    print_means({name: group for name, group in sets.items() if group})
    print_by_kind(real)
    for name in ("All real", "LFR"):
        bits, modularity = zip(*(pick for each in sets[name] for pick in each.picks), strict=True)
        print(
            f"{name}: of {len(bits):,} clearly different pairs, the bits pick the better in "
            f"{fmean(bits):.0%}, and modularity in {fmean(modularity):.0%}."
        )
    if many := [each for each in real.values() if each.count > MANY_COMMUNITIES]:
        print(
            f"On the {len(many)} real networks with over {MANY_COMMUNITIES} communities, the broad "
            f"view scores {mean(many, BROAD):.3f}, and Leiden {mean(many, 'Leiden'):.3f}."
        )
    print_alarms("random graphs", networks.random_graphs())
    small = (nx.gnm_random_graph(36, 70, seed) for seed in range(100))
    print_alarms("random graphs of 36 nodes and 70 edges", map(rc.Graph.from_networkx, small))


if __name__ == "__main__":
    main()
