"""XML as a stream of small elements, with no namespaces and no entities."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import Any, NoReturn
from xml.parsers import expat

from rnbrw_core.formats.faults import MAX_DOCUMENT_BYTES, FileError, check_depth, check_size
from rnbrw_core.wording import quoted

BLOCK = 2**20
TRUTH_VALUES = {"true": True, "1": True, "false": False, "0": False}
TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(["int", "integer", "long", "short", "byte"], int),
    **dict.fromkeys(["float", "double", "real"], float),
    "boolean": lambda text: TRUTH_VALUES[text.strip().lower()],
}


@dataclass(slots=True, eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    line: int
    parent: Element | None
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def find(self, tag: str) -> Iterator[Element]:
        """The elements with a tag, at any depth below this one."""
        for child in self.children:
            if child.tag == tag:
                yield child
            yield from child.find(tag)

    def within(self, tag: str) -> list[Element]:
        """The elements with a tag that enclose this one, the nearest first."""
        above = [] if self.parent is None else self.parent.within(tag)
        return [self.parent, *above] if self.parent and self.parent.tag == tag else above


def typed(text: str, kind: str) -> Any:
    """A value in its declared type, or as it stands if it is not of that type."""
    if kind in TYPES and not text.strip():
        return None
    try:
        return TYPES.get(kind, str)(text)
    except (KeyError, ValueError):
        return text


def elements(data: bytes, root: str, wanted: Collection[str]) -> Iterator[Element]:
    """Each wanted element as it ends, complete but for other wanted elements inside it."""
    check_size(len(data), MAX_DOCUMENT_BYTES)
    builder = _Builder(root, wanted)
    start = max(data.find(b"<"), 0)
    if data[:start].isspace():  # pasted text often starts with a blank line, which XML forbids
        builder.first_line, data = data.count(b"\n", 0, start), data[start:]
    for offset in range(0, len(data), BLOCK):
        try:
            builder.parser.Parse(data[offset : offset + BLOCK], offset + BLOCK >= len(data))
        except expat.ExpatError as error:
            raise FileError(
                f"the XML is broken ({expat.ErrorString(error.code)}). Mend that line, or export "
                "the file again.",
                builder.first_line + error.lineno,
            ) from None
        yield from builder.finished
        builder.finished.clear()


class _Builder:
    def __init__(self, root: str, wanted: Collection[str]) -> None:
        self.root, self.wanted = root, wanted
        self.first_line = 0
        self.open: list[Element] = []
        self.open_wanted = 0
        self.finished: list[Element] = []
        self.parser = parser = expat.ParserCreate("utf-8")
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler, parser.EndElementHandler = self.start, self.end
        parser.CharacterDataHandler = self.characters
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self.refuse_entity

    @property
    def line(self) -> int:
        return self.first_line + self.parser.CurrentLineNumber

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        if not self.open and tag != self.root:
            raise FileError(
                f"it begins with {quoted(f'<{name}>')}, not <{self.root}>. Export the graph as "
                "GraphML or GEXF.",
                self.line,
            )
        element = Element(tag, attributes, self.line, self.open[-1] if self.open else None)
        if tag in self.wanted:
            self.open_wanted += 1
        elif self.open_wanted:
            self.open[-1].children.append(element)
        self.open.append(element)
        check_depth(len(self.open), element.line)

    def end(self, name: str) -> None:
        element = self.open.pop()
        if element.tag in self.wanted:
            self.open_wanted -= 1
            self.finished.append(element)

    def characters(self, text: str) -> None:
        if self.open_wanted:
            self.open[-1].pieces.append(text)

    def refuse_entity(self, name: str, *_: object) -> NoReturn:
        raise FileError(
            f"it uses the XML entity {quoted(name)}, and entities are never expanded. Write its "
            "text out, and remove the DOCTYPE.",
            self.line,
        )
