"""Recommend one partition, and say whether to believe it.

Writes CSV with the columns node, community and confidence. Community 0 is the largest. Given a
project, it writes the partition that the project holds, unless an option changes the search.
"""

import argparse
from dataclasses import replace
from pathlib import Path

from rnbrw_app.cli.project_options import add_search_arguments, history_for
from rnbrw_app.cli.read_options import add_reading_arguments
from rnbrw_app.cli.terminal import (
    emit,
    emit_json,
    emit_page,
    notify,
    output_or_page_format,
    phase,
    progress_bar,
    say,
    stopwatch,
    with_flags,
)
from rnbrw_core import InputError, Level, Project, Recommendation, ami
from rnbrw_core.communities.partition import set_aside
from rnbrw_core.descriptions.centrality import CENTRALITIES, centralities, sampling_notes
from rnbrw_core.descriptions.description import fact_table
from rnbrw_core.formats import WRITERS, check_writable
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.writers.columns import column, records
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import state_of
from rnbrw_core.projects.storage.sharing import contents
from rnbrw_core.recommendation.recommending import all_notices

CHANGE_COLUMNS = ("change", "earlier_community")
COLUMNS = ("community", "confidence")
NAMED = 5


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser, "keep the arcs in the output; the search ignores direction")
    add = parser.add_argument
    about = "a project (.rnbrw), a report (.html), or the partition as .csv, .gexf and so on"
    add("-o", "--output", metavar="OUT", help=f"{about} (default: CSV to stdout)")
    add("--json", action="store_true", help="print the evidence, the levels and the facts")
    about = "add each node's betweenness, closeness, PageRank and clustering"
    add("--measures", action="store_true", help=about)
    about = 'keep a column, or "known communities", out of the project; may be repeated'
    add("--leave-out", action="append", default=[], metavar="COLUMN", help=about)
    add("--originals", action="store_true", help="put the files that were read into the project")
    add_search_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from rnbrw_app.community_view.exports import community_report, community_results
    from rnbrw_app.community_view.view import CommunityView

    is_project = Path(args.output or "").suffix.lower() == f".{PROJECT}"
    format = PROJECT if is_project else output_or_page_format(args.output)
    if is_project:
        check_writable(args.output)
    elif args.leave_out or args.originals:
        raise InputError("--leave-out and --originals are for a project. Name one with -o.")
    if args.measures and (is_project or (args.json and not args.output)):
        raise InputError(
            "--measures adds columns to the table of nodes, which this does not write."
        )
    history = history_for(args)
    project = state_of(history.record)
    found, depth = project.found, project.depth
    if args.since and project.changes and not project.tells_of_changes(depth):
        say(project.changes.summary)
    say(project.summary_and_details(depth)[0])
    for event in project.changes.events if project.changes and args.since else ():
        say(str(event))
    if args.output or not args.json:
        with progress_bar("Rerunning") as progress:
            found.confidence_at(project.level(depth), progress)
    if measures := list(CENTRALITIES) if args.measures else []:
        notify(sampling_notes(found.graph, measures))
        with phase("Measuring"):
            project.context.centralities.update(centralities(found.graph, measures))
    with phase("Describing"):
        table = fact_table(project.description(depth))
        facts = list(records({k: column(x) for k, x in table.items()}, len(table["nodes"])))
    named = [f"{x['community_name']} ({x['nodes']:,})" for x in facts if not x["set_aside"]]
    if len(named) > 1:
        say(f"The largest: {'; '.join(named[:NAMED])}.")

    if format == PROJECT:
        with stopwatch("Writing"):
            Project(history).save(args.output, leave_out=args.leave_out, originals=args.originals)
        say(contents(history.record, args.leave_out, args.originals))
    elif format == "html":
        with phase("Drawing"):
            page = community_report(CommunityView(project), all_notices(found))
        emit_page(page, args.output)
    elif args.output or not args.json:
        results = community_results(CommunityView(project), format)
        if WRITERS[format].is_one_table:
            columns = (*COLUMNS, *(CHANGE_COLUMNS if args.since else ()), *measures)
            results = replace(results, node_values={x: results.node_values[x] for x in columns})
        emit(results, args.output, "nodes")
    if args.json:
        about = {"names": table["community_name"].tolist(), "facts": facts}
        about["notices"] = with_flags([*all_notices(found), *project.notices])
        work = {"edits": history.titles} | _work(project)
        emit_json(_evidence(found) | _about(found, found.levels[depth]) | work | about)


def _work(project: ProjectState) -> dict[str, object]:
    """What a project adds. The facts of its own level are those after the edits."""
    work: dict[str, object] = {}
    if project.is_edited(project.depth):
        partition, truth = project.partition(project.depth), project.context.graph.truth
        work |= {
            "communities": len(partition.sizes),
            "set_aside": int(set_aside(partition).sum()),
            **dict(
                zip(("summary", "details"), project.summary_and_details(project.depth), strict=True)
            ),
            "bits_saved": project.context.bits_saved(partition.labels),
            "ami": None if truth is None else ami(truth, partition),
        }
    if changes := project.changes:
        nodes = {
            kind: list(map(str, getattr(changes, kind))) for kind in ("joined", "left", "moved")
        }
        events = [event._asdict() for event in changes.events]
        work["changes"] = {
            "since": changes.since,
            "summary": changes.summary,
            **nodes,
            "events": events,
        }
    return work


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
