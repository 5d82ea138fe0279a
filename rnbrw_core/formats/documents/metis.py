"""METIS: the numbers of nodes and edges, and then a line of neighbours for each node in turn."""

import re
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from rnbrw_core.arrays import Floats, Ints, group_numbers
from rnbrw_core.formats.faults import FileError, check_implied
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph, build_graph
from rnbrw_core.graph.interop import Parts
from rnbrw_core.graph.simplify import is_symmetric, pair_keys
from rnbrw_core.wording import quoted

HEADER = re.compile(
    rb"(?:\s*+%[^\r\n]*+)*+\s*+(\d{1,10})[ \t]+(\d{1,12})"
    rb"(?:[ \t]+([01]{1,3})(?:[ \t]+(\d{1,3}))?)?[ \t]*+[\r\n]"
)


class Listing(NamedTuple):
    nodes: int
    promised_edges: int
    ends: Ints
    weights: Floats | None


def fits(source: Source, *, is_hinted: bool) -> bool:
    """Whether the counts come out. An edge list can begin with two numbers too."""
    if not (header := HEADER.match(source.data)):
        return False
    lines = source.data.count(b"\n" if b"\n" in source.data else b"\r", header.end() - 1)
    if not is_hinted and not 2 < int(header[1]) <= lines + 1 <= int(header[1]) + 100:
        return False
    if (
        is_hinted
        and len({len(row.split()) for row in source.text.strip().split("\n", 99)[1:99]}) > 2
    ):
        return True  # no table, so METIS's complaint is the one to hear
    with suppress(FileError):
        n, promised, ends, _ = _listing(source)
        return len(ends) == 2 * promised > 0 and is_symmetric(ends, n, np.ones(len(ends)))
    return False


def read(source: Source, options: ReadOptions) -> Graph:
    n, promised, ends, weights = _listing(source)
    first = np.sort(group_numbers(pair_keys(ends, n, ordered=False))[1])
    notices = []
    if len(first) != promised:
        notices.append(f"The first line promises {promised:,} edges, but {len(first):,} follow.")
    names = [str(k + 1) for k in range(n)]
    parts = Parts(names, ends[first], None if weights is None else weights[first], two_way=True)
    return build_graph(parts, options.directed, notices)


def _listing(source: Source) -> Listing:
    if not (header := HEADER.match(source.data)):
        raise FileError("a METIS file starts with its numbers of nodes and edges. Add that line.")
    n, flags = int(header[1]), (header[3] or b"").decode().zfill(3)
    check_implied(n, "nodes", len(source.data))
    has_size, has_node_weights, has_weights = (flag == "1" for flag in flags)
    skipped = has_size + has_node_weights * int(header[4] or 1)
    lines = [(k, x.strip()) for k, x in enumerate(source.text.rstrip().split("\n"), 1)]
    lines = [(k, text) for k, text in lines if not text.startswith("%")]
    lines = lines[next(i for i, (_, text) in enumerate(lines) if text) + 1 :]
    if len(lines) > n:
        raise FileError(f"it lists more than its {n:,} nodes. Correct the first line.", lines[n][0])
    targets: list[int] = []
    degrees, weights = [], list[float]()
    for line, text in lines:
        words = text.split()[skipped:]
        neighbours = words[:: 1 + has_weights]
        try:
            found = list(map(int, neighbours))
            weights += map(float, words[1::2] if has_weights else ())
            if (found and not 0 < min(found) <= max(found) <= n) or (
                has_weights and len(words) % 2
            ):
                raise ValueError
        except ValueError:
            each = ", each with its weight" if has_weights else ""
            message = f"{quoted(text)} is not a list of nodes from 1 to {n:,}{each}. Correct it."
            raise FileError(message, line) from None
        targets += found
        degrees.append(len(found))
    sources = np.repeat(np.arange(len(lines)), np.array(degrees, np.int64))
    ends = np.column_stack([sources, np.array(targets, np.int64) - 1])
    return Listing(n, int(header[2]), ends, np.array(weights) if has_weights else None)
