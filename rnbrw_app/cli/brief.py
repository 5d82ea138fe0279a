"""Write a one-page brief on a network's groups, for a reader who is no analyst.

It has three findings, the picture, the groups, their links, the brokers and the misfits. Given a
project, it uses that project's names and edits.
"""

import argparse
from dataclasses import replace

from rnbrw_app.cli.project_options import add_search_arguments, history_for
from rnbrw_app.cli.read_options import add_reading_arguments
from rnbrw_app.cli.terminal import emit_page, output_or_page_format, phase, progress_bar, say
from rnbrw_core import InputError
from rnbrw_core.descriptions.description import basis_of
from rnbrw_core.errors import look_up
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import state_of


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser, "count each arc as a tie; the search ignores direction")
    add = parser.add_argument
    add("-o", "--output", metavar="OUT.html", required=True, help="the page to write")
    add("--title", metavar="TEXT", help="default: the figure's title, or else the file's name")
    about = "the node attribute to compare the groups with (default: the one they follow most)"
    add("--against", metavar="COLUMN", help=about)
    add_search_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from rnbrw_app.brief.findings import findings_of
    from rnbrw_app.brief.subject import Subject
    from rnbrw_app.community_view.brief_page import community_brief
    from rnbrw_app.community_view.view import CommunityView

    if not args.output.lower().endswith((".html", ".htm")):
        raise InputError("A brief is a web page, which a browser can print. End -o in .html.")
    output_or_page_format(args.output)
    project = _as_asked(state_of(history_for(args).record), args)
    subject = Subject(project)
    with progress_bar("Rerunning") as progress:
        project.found.confidence_at(project.level(subject.depth), progress)
    with phase("Drawing"):
        page = community_brief(CommunityView(project))
    emit_page(page, args.output)
    for finding in findings_of(subject):
        say(" ".join(finding))


def _as_asked(project: ProjectState, args: argparse.Namespace) -> ProjectState:
    figure = replace(project.figure, title=args.title or project.figure.title)
    if args.against is not None:
        attributes = basis_of(project.description(project.depth)).attributes
        if not (grouping := {x.heading: x for x in attributes if x.ami is not None}):
            raise InputError("No attribute sorts the nodes into groups. Give one with --nodes.")
        figure = replace(figure, colour=look_up("grouping attribute", args.against, grouping).title)
    return project.shown(figure=figure)
