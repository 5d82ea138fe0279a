"""Weight each edge by how often it closes a walk's cycle.

Writes CSV with the columns source, target, count, probability and weight.
"""

import argparse

from rnbrw_app.cli.reading import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import add_output_argument, emit, notify, output_format
from rnbrw_app.cli.weighing import add_weighing_arguments, weigh_as_asked


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add_output_argument(parser)
    add_weighing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    format = output_format(args.output)
    graph = load_graph(args)
    notify(graph.notices)
    emit(weigh_as_asked(graph, args).results(format), args.output)
