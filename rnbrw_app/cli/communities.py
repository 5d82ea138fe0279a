"""Weight the edges, then divide the nodes into communities.

Writes CSV with the columns node and community. Community 0 is the largest.
"""

import argparse

from rnbrw_app.cli.flags import add_choice
from rnbrw_app.cli.read_options import add_reading_arguments
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format, phase, say
from rnbrw_app.cli.weight_options import (
    add_detection_arguments,
    add_weight_arguments,
    graph_and_detection,
    weights_as_asked,
)
from rnbrw_app.exports import partition_results
from rnbrw_core import Graph, Partition, ami, bits_saved, modularity, nmi
from rnbrw_core.communities.detection import checked_method, find_partition
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.partition import count_line, with_graph


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add_output_argument(parser)
    add_choice(parser, "--method", METHODS, default="louvain")
    add_detection_arguments(parser)
    add_weight_arguments(parser)


def run(args: argparse.Namespace) -> None:
    format = output_format(args.output)
    graph, settings = graph_and_detection(args)
    checked_method(graph, settings)
    weights = weights_as_asked(graph, args)
    with phase("Detecting"):
        partition = find_partition(weights, settings)
        scores = _scores(graph, partition)
    say(scores)
    notify(partition.notices)
    emit(partition_results(weights, partition, format), args.output, table="nodes")


def _scores(graph: Graph, partition: Partition) -> str:
    labels, truth = partition.labels, graph.truth
    scores = [count_line(with_graph(partition, graph))]
    scores.append(f"modularity {modularity(graph, labels):z.3f}")
    scores.append(f"bits saved {bits_saved(graph, labels):z.3f}")
    if truth is not None:
        scores.append(f"NMI {nmi(truth, labels):z.3f}, AMI {ami(truth, labels):z.3f}")
    return f"{', '.join(scores)}."
