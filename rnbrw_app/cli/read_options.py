"""The graph file and the options for reading and preparing it, which most commands take."""

import argparse
import sys

from rnbrw_app.cli.flags import add_settings
from rnbrw_app.cli.terminal import phase
from rnbrw_core import Graph, prepare, read_graph
from rnbrw_core.formats import FORMATS, SEPARATORS
from rnbrw_core.formats.assembly import with_notices
from rnbrw_core.formats.files import File
from rnbrw_core.formats.options import MEANINGS
from rnbrw_core.messages import template_of
from rnbrw_core.preparing.advice import advice_for
from rnbrw_core.settings import PreparationSettings


def add_reading_arguments(
    parser: argparse.ArgumentParser,
    directed: str = "keep the direction of the edges and walk along it",
) -> None:
    """`directed` is the help of that flag."""
    parser.add_argument("file", metavar="FILE", help="a graph file, or - for standard input")
    add = parser.add_argument_group("reading (guessed unless given)").add_argument
    add("--truth", metavar="FILE", help="known communities: a file, a node attribute or a sheet")
    add("--directed", action="store_true", help=directed)
    add("--format", choices=FORMATS, metavar="NAME", help="one of %(choices)s")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--separator", metavar="MARK", help=f"a character, or one of {', '.join(SEPARATORS)}")
    add("--header", action=argparse.BooleanOptionalAction, help="whether a row names the columns")
    add("--columns", metavar="A,B[,W]", help="source, target and weight, by name or number from 1")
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
    graph = load_data(args, sys.stdin.buffer if args.file == "-" else args.file)
    steps = PreparationSettings.picked_from(vars(args)).changed()
    with phase("Preparing"):
        return with_advice(prepare(graph, **steps) if steps else graph)


@phase("Reading")
def load_data(args: argparse.Namespace, file: File) -> Graph:
    return read_graph(
        file,
        format=args.format,
        directed=args.directed,
        truth=args.truth,
        sheet=args.sheet,
        separator=args.separator,
        header=args.header,
        columns=args.columns and [column.strip() for column in args.columns.split(",")],
        encoding=args.encoding,
        nodes=args.nodes,
        meaning=args.meaning,
        two_mode=args.two_mode,
    )


def with_advice(graph: Graph) -> Graph:
    advice = advice_for(graph)
    is_new = advice is not None and advice.notice not in map(template_of, graph.notices)
    return with_notices(graph, advice.notice) if advice and is_new else graph
