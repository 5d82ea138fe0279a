"""Compare Louvain and CNM with and without the weights.

Prints their scores, as the mean ± the standard deviation over several seeds, and a verdict.
"""

import argparse
from pathlib import Path

from rnbrw_app.cli.reading import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import emit, emit_json, emit_table, notify, output_format, phase
from rnbrw_app.cli.weighing import (
    add_detection_arguments,
    add_weighing_arguments,
    floor_of,
    weigh_as_asked,
)
from rnbrw_app.exports import partition_columns
from rnbrw_app.views.scores import score_table
from rnbrw_core import InputError
from rnbrw_core.communities.comparison import PAPER_METHODS, compare_weights
from rnbrw_core.communities.detection import checked_method
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import DEFAULT_RUNS
from rnbrw_core.formats import atomic_write
from rnbrw_core.formats.atomic import check_writable


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add = parser.add_argument
    add(
        "-o",
        "--output",
        metavar="OUT",
        help="also write a report (.html), or the partitions (.csv, .gexf and so on)",
    )
    add("--json", action="store_true", help="print JSON instead of a table")
    add(
        "--method",
        choices=METHODS,
        action="append",
        metavar="NAME",
        help="one of %(choices)s; may be repeated (default: louvain and cnm)",
    )
    add(
        "--runs",
        type=int,
        default=DEFAULT_RUNS,
        metavar="R",
        help="seeds for each random method (default: %(default)s)",
    )
    add_detection_arguments(parser)
    add_weighing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    if args.weighting == "none":
        raise InputError("--weighting none leaves nothing to compare. Choose another weighting.")
    format, methods = _format(args.output), args.method or PAPER_METHODS
    settings = {"floor": floor_of(args), "refine": args.refine, "seed": args.seed}
    graph = load_graph(args)
    notify(graph.notices)
    for method in methods:
        checked_method(graph, method)
    weighed = weigh_as_asked(graph, args)
    with phase("Detecting"):
        options = {"methods": methods, "runs": args.runs, **settings}
        comparison = compare_weights(graph, args.weighting, weighed.weights, **options)
    notify(comparison.notices)

    if format == "html":
        from rnbrw_app.views.report import report_of

        report = report_of(Path(args.file).name, weighed, comparison, settings)
        with atomic_write(args.output) as stream:
            stream.write(report.encode())
    elif args.output:
        emit(
            weighed.results(format, partition_columns(comparison), **settings), args.output, "nodes"
        )

    if args.json:
        about = {"nodes": graph.n, "edges": graph.m, **weighed.settings, **settings}
        emit_json({**about, **comparison.to_dict()})
    else:
        table = score_table(comparison.outcomes)
        emit_table([list(table.headings), *table.rows])
        print(f"\n{comparison.verdict}")


def _format(output: str | None) -> str:
    if output and Path(output).suffix.lower() in (".html", ".htm"):
        check_writable(output)
        return "html"
    return output_format(output)
