"""GML, with or without labels, and with the repeats that stricter readers refuse."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from rnbrw_core.formats.documents.collector import Collector, scalar
from rnbrw_core.formats.faults import FileError, check_depth
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import quoted

_GAP = r"(?:\s++|#[^\n]*+)*+"
ITEM = re.compile(rf'{_GAP}(?:(\])|([^\s\[\]"#]++){_GAP}(?:(\[)|"([^"]*+)"|([^\s\[\]"]++))|(\S*+))')
ENTITY = re.compile(r"&(#\d{1,7}|#[xX][0-9a-fA-F]{1,6}|\w{2,8});")
AS_WRITTEN = ("id", "source", "target", "label", "name")
MEND = "Mend that line, or export the file again."


@dataclass
class Block:
    key: str
    line: int
    values: dict[str, Any] = field(default_factory=dict)
    blocks: list["Block"] = field(default_factory=list)

    def inner(self, key: str) -> Iterator["Block"]:
        return (block for block in self.blocks if block.key == key)


def read(source: Source, options: ReadOptions) -> Graph:
    top = _parse(source.text)
    if not (graphs := list(top.inner("graph"))):
        raise FileError(
            f'it has no "graph [ … ]" block, so it is not GML. Name its format '
            f"({option('format')})."
        )
    collector = Collector(len(source.data))
    if len(graphs) > 1:
        collector.notices.append(f"Read the first of the file's {len(graphs):,} graphs.")
    y_down = "gephi" not in str(top.values.get("Creator")).lower()
    for node in graphs[0].inner("node"):
        key = node.values.pop("id", None) or node.values.get("label", "")
        collector.node(key, node.values, node.line)
        for graphics in node.inner("graphics"):
            spot = next(graphics.inner("center"), graphics).values
            collector.place(key, spot.get("x"), spot.get("y"), y_down=y_down)
    is_directed = graphs[0].values.get("directed", 0)
    for edge in graphs[0].inner("edge"):
        ends = edge.values.pop("source", None), edge.values.pop("target", None)
        is_arc = edge.values.pop("directed", is_directed) in (1, "1", "true")
        collector.edge(*ends, edge.values, is_arc, edge.line)
    return collector.graph(options)


def _parse(text: str) -> Block:
    stack = [Block("", 1)]
    line, counted_to = 1, 0
    for item in ITEM.finditer(text):
        close, key, opening, string, bare, rest = item.groups()
        start = item.start(2 if key else 1 if close else 6)
        line, counted_to = line + text.count("\n", counted_to, start), start
        if opening:
            stack[-1].blocks.append(block := Block(key.lower(), line))
            stack.append(block)
            check_depth(len(stack), line)
        elif key:
            key = key.lower() if key.lower() in AS_WRITTEN else key
            stack[-1].values[key] = _value(key, string, bare)
        elif close and len(stack) > 1:
            stack.pop()
        elif close or rest:
            raise FileError(
                f"expected a key and its value, not {quoted(close or rest)}. {MEND}", line
            )
    if len(stack) > 1:
        raise FileError(
            f"a [ is never closed, so the file may be cut short. {MEND}", stack[-1].line
        )
    return stack[0]


def _value(key: str, string: str | None, bare: str) -> Any:
    if string is not None:
        return ENTITY.sub(lambda match: html.unescape(match[0]), string)
    return bare if key in AS_WRITTEN else scalar(bare)
