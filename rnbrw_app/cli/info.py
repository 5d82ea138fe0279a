"""Show how a file is read: its size, its format, and what was merged, dropped or assumed."""

import argparse
from typing import Any

from rnbrw_app.cli.read_options import add_reading_arguments, load_graph
from rnbrw_app.cli.terminal import emit_json, emit_table, notify, phase, with_flags
from rnbrw_app.views.facts import known_communities
from rnbrw_core import Graph
from rnbrw_core.runtime.seeded_igraph import bare_igraph


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_reading_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print JSON, notices included")


def run(args: argparse.Namespace) -> None:
    graph = load_graph(args)
    with phase("Measuring"):
        facts = facts_about(graph)
    if args.json:
        emit_json({**facts, "notices": with_flags(graph.notices)})
    else:
        emit_table([(key.replace("_", " "), _shown(value)) for key, value in facts.items()])
        notify(graph.notices)


def facts_about(graph: Graph) -> dict[str, Any]:
    return {
        "nodes": graph.n,
        "edges": graph.m,
        "format": graph.format,
        "directed": graph.directed,
        "weighted": graph.input_weights is not None,
        "mean_degree": 2 * graph.m / graph.n,
        "max_degree": int(graph.degrees.max()),
        "lone_nodes": int((graph.degrees == 0).sum()),
        "components": len(bare_igraph(graph.n, graph.edges).connected_components()),
        "known_communities": known_communities(graph),
        "node_attributes": list(graph.node_attributes),
        **({"prepared": list(graph.steps)} if graph.steps else {}),
    }


def _shown(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return f"{round(value, 2):,}"
    return (", ".join(value) if isinstance(value, list) else str(value)) or "none"
