"""What Pajek and UCINET share: lines of words, declared counts, and matrices as one long run."""

import math
import re
from collections.abc import Iterable, Sequence

from rnbrw_core.formats.documents.collector import Collector, as_number
from rnbrw_core.formats.faults import FileError
from rnbrw_core.wording import quoted

Row = tuple[int, list[str]]
"""A line's number and its words."""
MatrixEntry = tuple[int, str]


def split_line(text: str, separators: str = "") -> list[str]:
    """
    >>> split_line('1 "New York" 0.5')
    ['1', 'New York', '0.5']
    """
    pattern = rf'"((?:[^"\\]|\\.)*+)"|"([^"]*+)"|([^\s{separators}]+)'
    return [a.replace('\\"', '"') or b or c for a, b, c in re.findall(pattern, text)]


def count_in(given: Sequence[str]) -> int | None:
    """The whole number that some words begin with."""
    return int(given[0]) if given and re.fullmatch(r"[0-9]{1,30}", given[0]) else None


def check_count(found: int, needed: int, line: int) -> None:
    if found != needed:
        raise FileError(
            f"the matrix needs {needed:,} entries but has {found:,}. Correct it, or the number of "
            "nodes.",
            line,
        )


def add_entries(
    collector: Collector,
    pairs: Iterable[tuple[str, str]],
    entries: list[MatrixEntry],
    *,
    two_way: bool,
) -> None:
    """A zero is no edge, and the two halves of a symmetric matrix are the same edges."""
    found = {}
    for pair, (line, text) in zip(pairs, entries, strict=True):
        if (value := as_number(text)) is None:
            raise FileError(f"the entry {quoted(text)} is not a number. Use 0 for no edge.", line)
        if value:
            found[pair] = value
    is_symmetric = all(math.isclose(found.get((v, u), 0), value) for (u, v), value in found.items())
    is_weighted = any(value != 1 for value in found.values())
    added = set()
    for (u, v), value in found.items():
        if not (is_symmetric and (v, u) in added):
            added.add((u, v))
            collector.edge(
                u, v, {"weight": value} if is_weighted else {}, not (is_symmetric or two_way)
            )
