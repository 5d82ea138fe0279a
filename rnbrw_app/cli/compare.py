"""Compare Louvain and CNM with and without the weights.

Prints their scores, as the mean ± the standard deviation over several seeds, and a verdict.
"""

import argparse
from pathlib import Path

from rnbrw_app.cli.flags import add_choice
from rnbrw_app.cli.read_options import add_reading_arguments
from rnbrw_app.cli.terminal import (
    add_output_argument,
    emit,
    emit_json,
    emit_page,
    emit_table,
    notify,
    output_or_page_format,
    phase,
)
from rnbrw_app.cli.weight_options import (
    add_detection_arguments,
    add_weight_arguments,
    graph_and_detection,
    weights_as_asked,
)
from rnbrw_app.exports import comparison_html, comparison_metadata, comparison_results
from rnbrw_app.views.scores import comparison_table
from rnbrw_app.views.why import control_sentence
from rnbrw_core import InputError
from rnbrw_core.communities.comparison import (
    PAPER_METHODS,
    checked_methods,
    compare_weights,
    with_controls,
    with_more_runs,
)
from rnbrw_core.communities.diagnosis import diagnose_weights
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import DEFAULT_RUNS
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.weightings.edge_weights import all_notices

DIAGNOSIS = ("separation", "hub_correlation", "triangle_correlation", "against")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add = parser.add_argument
    about = "also write a report (.html), or the partitions (.csv, .gexf and so on)"
    add_output_argument(parser, about)
    add("--json", action="store_true", help="print JSON instead of a table")
    about = "; may be repeated (default: louvain and cnm)"
    add_choice(parser, "--method", METHODS, about, action="append", dest="methods")
    about = "seeds for each random method (default: %(default)s)"
    add("--runs", type=int, default=DEFAULT_RUNS, metavar="R", help=about)
    add(
        "--why",
        action="store_true",
        help="add the diagnosis and the two controls, as a report does",
    )
    add_detection_arguments(parser)
    add_weight_arguments(parser)


def run(args: argparse.Namespace) -> None:
    if args.weighting == "none":
        raise InputError("--weighting none leaves nothing to compare. Choose another weighting.")
    format = output_or_page_format(args.output)
    graph, settings = graph_and_detection(args)
    methods = args.methods or PAPER_METHODS
    checked_methods(graph, settings, methods)
    weights = weights_as_asked(graph, args, keep_history=format == "html")
    with phase("Detecting"):
        comparison = compare_weights(weights, settings, methods, args.runs)
        comparison = with_more_runs(comparison, weights, Execution(args.threads))
        if args.why or format == "html":
            comparison = with_controls(comparison, weights)
        why = diagnose_weights(weights, settings.seed) if args.why else None
    notify(comparison.notices)

    if format == "html":
        notices = [*all_notices(weights), *comparison.notices]
        report = comparison_html(Path(args.file).name, weights, comparison, notices)
        emit_page(report, args.output)
    elif args.output:
        emit(comparison_results(weights, comparison, format), args.output, "nodes")

    if args.json:
        about = {"nodes": graph.n, "edges": graph.m, **comparison_metadata(weights, comparison)}
        diagnosis = {name: getattr(why, name) for name in DIAGNOSIS} if why else {}
        emit_json(about | comparison.to_dict() | diagnosis)
    else:
        table = comparison_table(comparison)
        emit_table([list(table.headings), *table.rows])
        print(f"\n{comparison.verdict}")
        if why:
            print(f"\n{why.summary} {control_sentence(comparison)}".rstrip())
