"""The graph file and the options for reading and preparing it, which most commands take."""

import argparse
import sys
from collections.abc import Mapping
from typing import Any

from rnbrw_app.cli.flags import add_settings
from rnbrw_app.cli.terminal import notify, phase, say
from rnbrw_app.views.reading import reading_sentence
from rnbrw_core import Graph, prepare
from rnbrw_core.communities.detection import settings_not_taken
from rnbrw_core.formats import FORMATS, SEPARATORS
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.choices import ReadChoices, read_as_chosen
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.options import MEANINGS
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.reading import truth_given_as
from rnbrw_core.formats.source import FileContent, decode
from rnbrw_core.graph.model import how_read
from rnbrw_core.messages import option, template_of
from rnbrw_core.preparing.advice import advice_for
from rnbrw_core.projects.storage.project_file import comparison_settings
from rnbrw_core.settings import DetectionSettings, PreparationSettings
from rnbrw_core.weightings import WEIGHTINGS

OPTIONS = (
    *("format", "directed", "sheet", "separator", "header"),
    *("columns", "meaning", "two_mode", "weight", "encoding"),
)


def add_reading_arguments(
    parser: argparse.ArgumentParser,
    directed: str = "keep the direction of the edges and walk along it",
) -> None:
    """`directed` is the help of that flag."""
    parser.add_argument("file", metavar="FILE", help="a graph file, or - for standard input")
    add = parser.add_argument_group("reading (guessed unless given)").add_argument
    add("--truth", metavar="FILE", help="known communities: a file, a node attribute or a sheet")
    add("--directed", action=argparse.BooleanOptionalAction, help=directed)
    add("--format", choices=FORMATS, metavar="NAME", help="one of %(choices)s")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--separator", metavar="MARK", help=f"a character, or one of {', '.join(SEPARATORS)}")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")
    about = "source, target and weight, by name or number from 1"
    survey = "with --format adjlist, a survey's respondent and each column of answers"
    add("--columns", metavar="A,B[,W]", help=f"{about}; {survey}")
    add("--weight", metavar="NAME", help="the column or the attribute that holds the edges' values")
    about = "; ".join(f"{name}: {meaning}" for name, meaning in MEANINGS.items())
    add("--meaning", choices=MEANINGS, metavar="NAME", help=f"what an edge's value is. {about}")
    about = "whether the two ends are two kinds of node, whose names may coincide"
    add("--two-mode", action=argparse.BooleanOptionalAction, help=about)
    add("--encoding", metavar="NAME", help="such as utf-8 or cp1251")
    add("--nodes", metavar="FILE", help="a table of the nodes, with their attributes")
    add_settings(
        parser.add_argument_group("preparing, in this order"), PreparationSettings.offered()
    )


def load_graph(args: argparse.Namespace) -> Graph:
    """Where `args` leave out a setting of the walk or the detection, a project's own fills it."""
    with phase("Reading"):
        file = given_file(args)
        graph = read_as_chosen(file, ReadChoices(**given_choices(args, ReadChoices())))
    say_reading(graph)
    if graph.format == PROJECT:
        _take_settings(args, comparison_settings(ProjectArchive(decode(file).data)))
    steps = PreparationSettings.picked_from(vars(args)).changed()
    with phase("Preparing"):
        return with_advice(prepare(graph, **steps) if steps else graph)


def say_reading(graph: Graph) -> None:
    """The sentence that the app shows. The notice of an ambiguous table has the other's flags."""
    if graph.format != PROJECT:
        say(reading_sentence(graph, how_read(graph)))


def given_file(args: argparse.Namespace) -> FileContent:
    return read_file(sys.stdin.buffer if args.file == "-" else args.file)


def given_choices(args: argparse.Namespace, earlier: ReadChoices) -> dict[str, Any]:
    """The fields of `ReadChoices` that the flags change."""
    options = {name: x for name in OPTIONS if (x := getattr(args, name)) is not None}
    if args.columns:
        options["columns"] = [column.strip() for column in args.columns.split(",")]
    files = {"nodes": args.nodes and read_file(args.nodes), "truth": truth_given_as(args.truth)}
    return {"options": {**earlier.options, **options}} | {k: x for k, x in files.items() if x}


def _take_settings(args: argparse.Namespace, stored: Mapping[str, Any]) -> None:
    """But for those that a flag overrules, or that the weighting or the method has no use for."""
    flags, skipped = vars(args), list[str]()
    if flags.get("paper"):
        skipped += ["walkers", "floor"]
    if flags.get("exact"):
        skipped.append("walkers")
    if "weighting" in flags and not WEIGHTINGS[args.weighting].walks:
        skipped += ["walkers", "credit"]
    if "method" in flags:
        skipped += settings_not_taken(
            DetectionSettings.picked_from({**stored, "method": args.method})
        )
    taken = {k: x for k, x in stored.items() if flags.get(k, x) is None and k not in skipped}
    flags.update(taken)
    if taken:
        notify([f"Took the project's settings: {' '.join(map(option, taken, taken.values()))}."])


def with_advice(graph: Graph) -> Graph:
    advice = advice_for(graph)
    is_new = advice is not None and advice.notice not in map(template_of, graph.notices)
    return with_notices(graph, advice.notice) if advice and is_new else graph
