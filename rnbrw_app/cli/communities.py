"""Weight the edges, then divide the nodes into communities.

Writes CSV with the columns node and community. Community 0 is the largest.
"""

import argparse

from rnbrw_app.cli.reading import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, phase, say
from rnbrw_app.cli.weighing import (
    add_detection_arguments,
    add_weighing_arguments,
    floor_of,
    weigh_as_asked,
)
from rnbrw_core import Graph, Partition, ami, detect, modularity, nmi
from rnbrw_core.communities.detection import checked_method
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.wording import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add_output_argument(parser)
    parser.add_argument(
        "--method",
        choices=METHODS,
        default="louvain",
        metavar="NAME",
        help="one of %(choices)s (default: louvain)",
    )
    add_detection_arguments(parser)
    add_weighing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    format, floor = output_format(args.output), floor_of(args)
    graph = load_graph(args)
    notify(graph.notices)
    checked_method(graph, args.method)
    weighed = weigh_as_asked(graph, args)
    weights = None if args.weighting == "none" else weighed.weights
    settings = {"method": args.method, "floor": floor, "refine": args.refine, "seed": args.seed}
    with phase("Detecting"):
        partition = detect(graph, weights=weights, **settings)
        scores = _scores(graph, partition)
    say(scores)
    notify(partition.notices)
    results = weighed.results(format, {"community": partition.labels}, **settings)
    emit(results, args.output, table="nodes")


def _scores(graph: Graph, partition: Partition) -> str:
    labels, truth = partition.labels, graph.truth
    scores = [counted(len(partition.sizes), "community", "communities")]
    scores.append(f"modularity {modularity(graph, labels):z.3f}")
    if truth is not None:
        scores.append(f"NMI {nmi(truth, labels):z.3f}, AMI {ami(truth, labels):z.3f}")
    return f"{', '.join(scores)}."
