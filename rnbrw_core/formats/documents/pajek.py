"""Pajek's .net files, and the first network of a .paj project with its partitions."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from rnbrw_core.formats.documents.collector import Collector, as_number, scalar
from rnbrw_core.formats.documents.tokens import Row, add_entries, check_count, count_in, split_line
from rnbrw_core.formats.faults import FileError, check_implied
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import quoted

SHAPES = {"ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"}
IS_ARC = {
    **{"edges": False, "arcs": True, "edgeslist": False, "arcslist": True},
    **{"links": None, "bipartite": None},  # Infomap's, which leave it open
}
PER_VERTEX = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class Section:
    name: str
    arguments: list[str]
    line: int
    rows: list[Row] = field(default_factory=list)


def read(source: Source, options: ReadOptions) -> Graph:
    collector = Collector(len(source.data))
    ids: list[str] = []
    by_word: dict[str, str] = {}
    first_mode = 0
    for section in _first_network(_sections(source.text), collector.notices):
        if section.name == "vertices":
            ids, by_word = _vertices(section, collector, len(source.data))
            first_mode = count_in(section.arguments[1:]) or 0
        elif section.name in IS_ARC:
            _edges(section, collector, by_word if ids else _mentioned(section))
        elif section.name == "matrix":
            side, top = (ids[:first_mode], ids[first_mode:]) if first_mode else (ids, ids)
            entries = [(line, cell) for line, row in section.rows for cell in row]
            check_count(len(entries), len(side) * len(top), section.line)
            add_entries(collector, product(side, top), entries, two_way=side != top)
        elif section.name in ("partition", "vector") and len(section.rows) == len(ids):
            for key, (_, row) in zip(ids, section.rows, strict=True):
                collector.describe(key, {section.name: scalar(row[0])})
        elif section.rows:
            collector.notices.append(
                f"Skipped the section {quoted(section.name)} (line {section.line})."
            )
    return collector.graph(options)


def _sections(text: str) -> list[Section]:
    sections: list[Section] = []
    for line, content in enumerate(text.split("\n"), 1):
        if not (content := content.strip()) or content.startswith(("%", "#", "/*")):
            continue
        if heading := re.match(r"\*\s*(\w*)", content):
            name = heading[1].lower()
            if not (name == "vertices" and sections and sections[-1].name in PER_VERTEX):
                sections.append(Section(name, split_line(content[heading.end() :]), line))
        elif not sections:
            raise FileError(
                f"a Pajek file starts with *Vertices. Add that line, or use {option('format')}.",
                line,
            )
        elif row := split_line(content):
            sections[-1].rows.append((line, row))
    return sections


def _first_network(sections: list[Section], notices: list[str]) -> Iterator[Section]:
    networks = 0
    for section in sections:
        networks += section.name == "vertices"
        if networks > 1:
            notices.append(f"Read the first network only; another starts on line {section.line}.")
            return
        yield section


def _vertices(
    section: Section, collector: Collector, file_size: int
) -> tuple[list[str], dict[str, str]]:
    """The ids in order, and the id for each word by which an edge may name a vertex."""
    n = count_in(section.arguments) if section.arguments else len(section.rows) or None
    if n is None:
        raise FileError("*Vertices needs the number of vertices after it. Add it.", section.line)
    check_implied(n, "vertices", file_size, section.line)
    listed = [(line, _id(row[0]), row[1:]) for line, row in section.rows]
    ids = dict.fromkeys(map(str, range(1, n + 1)))
    if any(key not in ids for _, key, _ in listed):  # some programs count from 0
        ids = dict.fromkeys(key for _, key, _ in listed)
    for key in ids:
        collector.describe(key, {})
    for line, key, row in listed:
        numbers, values = _numbers_and_values(row[1:])
        collector.node(key, values | {"label": row[0] if row else None}, line)
        if len(numbers) > 1:
            collector.place(key, numbers[0], numbers[1], y_down=True)
    for key in ids.keys() - {key for _, key, _ in listed}:
        collector.node(key, {})
    return list(ids), {row[0]: key for _, key, row in listed if row} | {key: key for key in ids}


def _edges(section: Section, collector: Collector, by_word: dict[str, str]) -> None:
    is_arc, is_list = IS_ARC[section.name], section.name.endswith("list")
    for line, row in section.rows:
        if re.fullmatch(r"\d+:", row[0]):  # the number of a relation
            row = row[1:]
        if len(row) < (1 if is_list else 2):
            raise FileError("an edge needs two vertices. Add the other, or remove the line.", line)
        source, *targets = (_find(x, by_word, line) for x in (row if is_list else row[:2]))
        values: dict[str, Any] = {}
        if not is_list:
            numbers, values = _numbers_and_values(row[2:])
            values |= {"weight": row[2]} if numbers or len(row) == 3 else {}
        for target in targets:
            collector.edge(source, target, values, is_arc, line)


def _mentioned(section: Section) -> dict[str, str]:
    """Infomap needs no list of the vertices."""
    return {_id(x): _id(x) for _, row in section.rows for x in row[:2]}


def _id(text: str) -> str:
    return text.lstrip("0") or "0" if text.isdecimal() else text


def _find(text: str, by_word: dict[str, str], line: int) -> str:
    if key := by_word.get(_id(text)):
        return key
    raise FileError(
        f"there is no vertex {quoted(text)}. Correct it, or list it under *Vertices.", line
    )


def _numbers_and_values(row: list[str]) -> tuple[list[str], dict[str, Any]]:
    """What may follow a name: some numbers, perhaps a shape, and then pairs of key and value."""
    k = next((k for k, text in enumerate(row) if as_number(text) is None), len(row))
    rest = [text for text in row[k:] if not text.startswith("[")]
    rest = rest[1:] if rest and rest[0].lower() in SHAPES else rest
    return row[:k], {key: scalar(x) for key, x in zip(rest[::2], rest[1::2], strict=False)}
