"""Recommend one partition, and say whether to believe it.

Writes CSV with the columns node, community and confidence. Community 0 is the largest.
"""

import argparse
from pathlib import Path

from rnbrw_app.cli.flags import add_settings
from rnbrw_app.cli.read_options import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import (
    emit,
    emit_json,
    emit_page,
    notify,
    output_or_page_format,
    phase,
    progress_bar,
    say,
    with_flags,
)
from rnbrw_core import Recommendation, ami
from rnbrw_core.errors import whole_number
from rnbrw_core.recommendation.recommending import find_recommendation
from rnbrw_core.recommendation.search import Level
from rnbrw_core.recommendation.working_graph import holding_notices
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.walk.estimation import Execution
from rnbrw_core.wording import counted


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    add = parser.add_argument
    about = "a report (.html), or the partition as .csv, .gexf and so on (default: CSV to stdout)"
    add("-o", "--output", metavar="OUT", help=about)
    add("--json", action="store_true", help="print the evidence and the levels as JSON")
    add("--level", type=int, metavar="K", help="write level K, from 1 for the coarsest, instead")
    add("--threads", type=int, metavar="T", help="default: all cores; the result is the same")
    add_settings(parser, RecommendationSettings.offered())


def run(args: argparse.Namespace) -> None:
    from rnbrw_app.answer_exports import level_results, recommendation_html
    from rnbrw_app.descriptions.answer import describe
    from rnbrw_app.descriptions.view_state import ViewState

    format = output_or_page_format(args.output)
    settings = RecommendationSettings.picked_from(vars(args))
    graph = load_graph(args)
    notify(holding_notices(graph))
    with progress_bar("Searching") as progress:
        found = find_recommendation(graph, settings, Execution(args.threads, progress))
    notify(found.notices)
    say(found.summary)
    level, notices = found.level, with_flags([*holding_notices(graph), *found.notices])
    if args.level is not None:
        level = found.levels[whole_number("the level", args.level, 1, len(found.levels)) - 1]
        count = counted(len(level.partition.sizes), "community", "communities")
        say(f"Level {args.level} has {count}.")

    if args.output or not args.json:
        with progress_bar("Rerunning") as progress:
            confidence = found.confidence_at(level, progress)
        if format == "html":
            with phase("Drawing"):
                title, state = Path(args.file).name, ViewState(found.levels.index(level))
                page = recommendation_html(title, describe(found), state, confidence, notices)
            emit_page(page, args.output)
        else:
            emit(level_results(found, level, confidence, format), args.output, "nodes")
    if args.json:
        emit_json({**_evidence(found), **_about(found, level), "notices": notices})


def _evidence(found: Recommendation) -> dict[str, object]:
    return {
        "nodes": found.graph.n,
        "edges": found.graph.m,
        **vars(found.settings),
        "summary": found.summary,
        "has_structure": found.has_structure,
        "levels": [_about(found, level) for level in found.levels],
    }


def _about(found: Recommendation, level: Level) -> dict[str, object]:
    truth = found.graph.truth
    return {
        "level": found.levels.index(level) + 1,
        "recommended": level is found.level,
        "communities": len(level.partition.sizes),
        "resolution": level.resolution,
        "bits_saved": level.bits_saved,
        "candidate": level.candidate,
        "ami": None if truth is None else ami(truth, level.partition),
    }
