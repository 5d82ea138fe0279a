"""Recommend one partition, and say whether to believe it.

Writes CSV with the columns node, community and confidence. Community 0 is the largest.
"""

import argparse
from dataclasses import replace
from itertools import islice
from pathlib import Path

from rnbrw_app.cli.flags import add_settings
from rnbrw_app.cli.read_options import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import (
    announcing_compilation,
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
from rnbrw_core import Level, Recommendation, RecommendationSettings, ami
from rnbrw_core.descriptions.description import fact_table
from rnbrw_core.errors import whole_number
from rnbrw_core.formats import WRITERS
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.source import NODES, decode
from rnbrw_core.formats.writers.columns import column, records
from rnbrw_core.graph.notices import applicable_notices
from rnbrw_core.recommendation.recommending import all_notices, find_recommendation
from rnbrw_core.walk.estimation import Execution

COLUMNS = ("community", "confidence")
NAMED = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser, "keep the arcs in the output; the search ignores direction")
    add = parser.add_argument
    about = "a report (.html), or the partition as .csv, .gexf and so on (default: CSV to stdout)"
    add("-o", "--output", metavar="OUT", help=about)
    add("--json", action="store_true", help="print the evidence, the levels and the facts")
    add("--level", type=int, metavar="K", help="write level K, from 1 for the coarsest, instead")
    add("--threads", type=int, metavar="T", help="default: all cores; the result is the same")
    add("--known", metavar="FILE", help="a few nodes and their groups, which the others follow")
    add_settings(parser, RecommendationSettings.offered())


def run(args: argparse.Namespace) -> None:
    from rnbrw_app.community_view.exports import community_report, community_results
    from rnbrw_app.community_view.view import CommunityView
    from rnbrw_app.community_view.view_state import ViewState
    from rnbrw_core.formats.truth import known_members

    format = output_or_page_format(args.output)
    settings = RecommendationSettings.picked_from(vars(args))
    graph = load_graph(args)
    notify(applicable_notices(graph.notices, has_weights=True, joins_arcs=True))
    known = args.known and known_members(graph, decode(read_file(args.known), args.encoding, NODES))
    with announcing_compilation(), progress_bar("Searching") as progress:
        found = find_recommendation(
            graph, settings, Execution(args.threads, progress), known or None
        )
    notify(found.notices)
    view, notices = CommunityView(graph, found), with_flags(all_notices(found))
    if args.level is not None:
        view.state = ViewState(whole_number("the level", args.level, 1, len(found.levels)) - 1)
    level = found.levels[view.state.level]
    say(level.summary)
    if args.output or not args.json:
        with progress_bar("Rerunning") as progress:
            view.complete(view.state, progress)
    with phase("Describing"):
        table = fact_table(view.description(view.state.level))
        facts = list(records({k: column(x) for k, x in table.items()}, len(table["nodes"])))
    named = (f"{x['community_name']} ({x['nodes']:,})" for x in facts if not x["set_aside"])
    if level.count > 1:
        say(f"The largest: {'; '.join(islice(named, NAMED))}.")

    if format == "html":
        with phase("Drawing"):
            page = community_report(view, Path(args.file).name, notices)
        emit_page(page, args.output)
    elif args.output or not args.json:
        results = community_results(view, format)
        if WRITERS[format].is_one_table:
            results = replace(results, node_values={x: results.node_values[x] for x in COLUMNS})
        emit(results, args.output, "nodes")
    if args.json:
        about = {"names": table["community_name"].tolist(), "facts": facts, "notices": notices}
        emit_json(_evidence(found) | _about(found, level) | about)


def _evidence(found: Recommendation) -> dict[str, object]:
    views = {"broad_level": found.broad, "recommended_level": found.level, "fine_level": found.fine}
    return {
        "nodes": found.graph.n,
        "edges": found.graph.m,
        **vars(found.settings),
        "known_nodes": len(found.known),
        "has_structure": found.has_structure,
        **{name: x and found.levels.index(x) + 1 for name, x in views.items()},
        "levels": [_about(found, level) for level in found.levels],
    }


def _about(found: Recommendation, level: Level) -> dict[str, object]:
    truth, count = found.graph.truth, len(level.partition.sizes)
    return {
        "level": found.levels.index(level) + 1,
        "recommended": level is found.level,
        "communities": count,
        "set_aside": count - level.count,
        "summary": level.summary,
        "details": level.details,
        "resolution": level.resolution,
        "bits_saved": level.bits_saved,
        "candidate": level.candidate,
        "ami": None if truth is None else ami(truth, level.partition),
    }
