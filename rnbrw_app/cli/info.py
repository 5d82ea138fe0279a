"""Show how a file is read: its size, its format, and what was merged, dropped or assumed."""

import argparse

from rnbrw_app.cli.reading import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import emit_json, emit_table, notify, phase
from rnbrw_app.views.facts import facts_about


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, notices included")


def run(args: argparse.Namespace) -> None:
    graph = load_graph(args)
    with phase("Measuring"):
        facts = facts_about(graph)
    if args.json:
        emit_json({**facts, "notices": list(graph.notices)})
    else:
        emit_table([(key.replace("_", " "), _shown(value)) for key, value in facts.items()])
        notify(graph.notices)


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{round(value, 2):,}"
    return (", ".join(value) if isinstance(value, list) else str(value)) or "none"
