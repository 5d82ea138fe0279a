"""How a file was read, in the sentence that the app shows and the command prints."""

import re

from rnbrw_core import Graph
from rnbrw_core.formats.meanings import DISTANCES
from rnbrw_core.graph.how_read import HowRead
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.messages import kind_of
from rnbrw_core.wording import a_few, listed, quoted


def reading_sentence(graph: Graph, how: HowRead) -> str:
    """`how` is the graph's own.

    >>> how = HowRead(shape="edgelist", ends=("author", "column 3"))
    >>> print(reading_sentence(Graph.from_edges([("a", "b")]), how))
    Each row links "author" to column 3, and all edges count alike.
    """
    return f"{_what_is_linked(how)}, and {_what_is_weighed(graph, how)}."


def _heading(name: str) -> str:
    return name if re.fullmatch(r"column \d+", name) else quoted(name)


def _what_is_linked(how: HowRead) -> str:
    if not how.ends:
        by_shape = {
            "matrix": "Each entry links its row to its column",
            "adjlist": "Each row links its first name to the others",
        }
        return by_shape.get(how.shape, "The file lists the edges")
    source, *targets = map(_heading, how.ends)
    named = listed(targets) if len(targets) < 5 else a_few(targets, len(targets))
    return f"Each row links {source} to {'' if how.shape == 'edgelist' else 'those in '}{named}"


def _what_is_weighed(graph: Graph, how: HowRead) -> str:
    values, kinds = graph.input_weights, set(map(kind_of, graph.notices))
    subject = _heading(how.values) if how.values else "each value"
    meaning = how.chosen.get("meaning")
    if DISTANCES in graph.steps:
        return f"{subject} is a distance, so near is strong"
    if meaning == "yes-no" or NoticeKind.AS_ANSWERS in kinds:
        return f"{subject} says whether there is an edge"
    if values is None:
        return "all edges count alike"
    if meaning == "count" or NoticeKind.AS_LOG in kinds:
        return f"repeated {'rows' if how.shape == 'edgelist' else 'edges'} add up"
    return f"{subject} is the {'sign and ' if (values < 0).any() else ''}strength of an edge"
