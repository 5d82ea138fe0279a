"""What the XML writers share: text that stays text, and elements written line by line."""

import math
import re
from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, BinaryIO

from rnbrw_core.errors import InputError
from rnbrw_core.formats.results import Results
from rnbrw_core.wording import quoted

FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
"""XML 1.0 has no way to write these."""
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
ESCAPES = str.maketrans(_ENTITIES | {space: f"&#{ord(space)};" for space in "\t\n\r"})


def escaped(value: Any) -> str:
    """A value for an attribute or the content of an element.

    >>> escaped('<b a="1">'), escaped(True), escaped(0.1)
    ('&lt;b a=&quot;1&quot;&gt;', 'true', '0.1')
    """
    if isinstance(value, bool):
        return str(value).lower()
    if not isinstance(value, str):
        return str(value) if math.isfinite(value) else str(value).replace("inf", "Infinity")
    if FORBIDDEN.search(value):
        raise InputError(
            f"XML cannot hold the control character in {quoted(value)}. Remove it, or write CSV, "
            "xlsx or JSON."
        )
    return value.translate(ESCAPES)


def line_writer(lines_of: Callable[[Results], Iterator[str]]) -> Callable[..., None]:
    """Make a format's writer of the function that gives its lines."""

    def write(results: Results, stream: BinaryIO, table: str) -> None:
        lines = lines_of(results)
        while block := list(islice(lines, 10_000)):
            stream.write(("\n".join(block) + "\n").encode())

    return write
