"""Python that repeats a result."""

from collections.abc import Mapping
from typing import Any

WIDTH = 72


def call(function: str, *expressions: str, **named: Any) -> str:
    """A call as source code. `repr` keeps a named value's text inside its quotes.

    >>> call("rc.lfr", n=500, mu=0.3)
    'rc.lfr(n=500, mu=0.3)'
    """
    arguments = [*expressions, *(f"{name}={value!r}" for name, value in named.items())]
    one_line = f"{function}({', '.join(arguments)})"
    if len(one_line) <= WIDTH:
        return one_line
    lines = [""]
    for argument in arguments:
        if lines[-1] and len(lines[-1]) + len(argument) > WIDTH:
            lines.append("")
        lines[-1] += f" {argument},"
    return f"{function}(\n" + "".join(f"   {line}\n" for line in lines) + ")"


def snippet(graph_code: str, walk: Mapping[str, Any], detection: Mapping[str, Any]) -> str:
    """`graph_code` is an expression for the graph, which may use `rc` and `nx`."""

    imports = ["import networkx as nx"] * graph_code.startswith("rc.Graph.from_networkx")
    lines = [
        *imports,
        "import rnbrw_core as rc",
        "",
        f"graph = {graph_code}",
        "estimate = " + call("rc.estimate", "graph", **walk),
        "comparison = " + call("rc.compare", "graph", "estimate", **detection),
        "print(comparison.verdict)",
    ]
    return "\n".join(lines) + "\n"
