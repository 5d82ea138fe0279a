"""Python that repeats a result."""

from typing import Any

from rnbrw_core import DetectionSettings, Recommendation, WalkSettings

WIDTH = 72
SAVE_FIRST = "# save the project file first"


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


def script(graph_code: str, *lines: str) -> str:
    """`graph_code` follows `graph = `, and may use `rc` and `nx`."""
    imports = "import networkx as nx\n" if graph_code.startswith("rc.Graph.from_networkx") else ""
    return "\n".join([f"{imports}import rnbrw_core as rc", "", f"graph = {graph_code}", *lines, ""])


def project_graph_code(file_name: str) -> str:
    return f"rc.read_graph({file_name!r})  {SAVE_FIRST}"


def comparison_snippet(
    graph_code: str, walk: WalkSettings, detection: DetectionSettings, method: str
) -> str:
    return script(
        graph_code,
        "estimate = " + call("rc.estimate", "graph", **walk.changed() | {"seed": walk.seed}),
        "comparison = " + call("rc.compare", "graph", "estimate", **detection.changed()),
        f"partition = comparison.pairs[{method!r}].weighted.partition",
        "print(comparison.verdict)",
    )


def recommendation_snippet(graph_code: str, found: Recommendation, level: int) -> str:
    arguments = found.settings.changed() | {"seed": found.settings.seed}
    arguments |= {"known": dict(found.known)} if found.known else {}
    return script(
        graph_code,
        "found = " + call("rc.recommend", "graph", **arguments),
        f"level = found.levels[{level}]",
        "partition, confidence = level.partition, found.confidence_at(level)",
        "print(level.summary)",
    )


def project_snippet(file_name: str) -> str:
    lines = [
        "import rnbrw_core as rc",
        "",
        f"project = rc.open_project({file_name!r})  {SAVE_FIRST}",
        "partition, names = project.partition, project.names",
        "print(project.summary)",
    ]
    return "\n".join([*lines, ""])
