"""GDF, of GUESS and Gephi: a table of nodes and then one of edges, each under typed headings."""

import csv
import re
from typing import Any

from rnbrw_core.formats.documents.collector import Collector, scalar
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph

SECTION = re.compile(r"(?i)(node|edge)def\s*>(.*)")
NUMERIC = re.compile(r"(?i)\s(int|integer|tinyint|double|float)\b")
HEADING = re.compile(r"(?i)\s*(.*?)(\s+(varchar|boolean|int|integer|tinyint|double|float)\b.*)?")
QUOTE_MARK = re.compile(r"""(?:^|,)\s*(['"])""")


def read(source: Source, options: ReadOptions) -> Graph:
    found, section, headings = Collector(len(source.data)), "", list[str]()
    for line, text in enumerate(source.text.split("\n"), 1):
        if begun := SECTION.match(text := text.strip()):
            section, headings = begun[1].lower(), _cells(begun[2], line)
        elif text and not text.startswith("#"):
            if not section:
                raise FileError("a GDF file begins with nodedef>. Add that line.", line)
            cells, ends = _cells(text, line), 1 if section == "node" else 2
            if not ends <= len(cells) <= len(headings):
                raise FileError(
                    f"this row has {len(cells)} cells under {len(headings)} headings. Put a name "
                    "that holds a comma in quotes.",
                    line,
                )
            values = dict(map(_attribute, headings[ends:], cells[ends:]))
            if section == "node":
                found.place(cells[0], values.pop("x", None), values.pop("y", None))
                found.node(cells[0], values, line)
            else:
                is_arc = str(values.pop("directed", "")).lower() == "true"
                found.edge(cells[0], cells[1], values, is_arc, line)
    return found.graph(options)


def _cells(text: str, line: int) -> list[str]:
    """Either kind of quote is in use."""
    mark = match[1] if (match := QUOTE_MARK.search(text)) else '"'
    try:
        return [x.strip() for x in next(csv.reader([text], quotechar=mark, skipinitialspace=True))]
    except csv.Error as error:
        raise FileError(f"this row cannot be read: {error}. Correct it.", line) from None


def _attribute(heading: str, cell: str) -> tuple[str, Any]:
    name = HEADING.fullmatch(heading)
    return name[1] if name else heading, (
        scalar(cell) if NUMERIC.search(heading) else cell
    ) if cell else None
