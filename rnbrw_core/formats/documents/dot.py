"""Graphviz's DOT, by recursive descent through its grammar."""

import re
from collections import ChainMap
from collections.abc import Iterator
from itertools import pairwise, product
from typing import Any, NamedTuple

from rnbrw_core.formats.documents.collector import Collector, scalar
from rnbrw_core.formats.faults import FileError, check_depth
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.wording import quoted

TOKEN = re.compile(
    r'(?P<gap>\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)|"(?P<text>(?:[^"\\]|\\.)*+)"|(?P<sign>--|->)'
    r"|(?P<word>-?[\d.]++[eE][+-]\d++|-?[\w.\x80-\U0010ffff]++)|(?P<other>/\*|.)",
    re.DOTALL,
)
KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
ESCAPES = {'\\"': '"', "\\\n": ""}
NAME = "a name"
Scope = dict[str, ChainMap[str, Any]]
"""The default attributes in force, for "node" and for "edge"."""


class Token(NamedTuple):
    kind: str
    """A keyword or a sign stands for itself; anything else is a `NAME`."""
    text: str
    line: int


def read(source: Source, options: ReadOptions) -> Graph:
    return _Parser(source).parse().graph(options)


def _tokens(text: str) -> Iterator[Token]:
    position, line = 0, 1
    while match := TOKEN.match(text, position):
        kind, content, end = match.lastgroup, match[0], match.end()
        if kind == "text":
            yield Token(
                NAME, re.sub(r"(?s)\\.", lambda x: ESCAPES.get(x[0], x[0]), match[kind]), line
            )
        elif content == "<":
            end = _end_of_html(text, position, line)
            yield Token(NAME, re.sub(r"<[^<>]*>", "", text[position + 1 : end - 1]).strip(), line)
        elif kind == "word":
            yield Token(content.lower() if content.lower() in KEYWORDS else NAME, content, line)
        elif kind != "gap":
            yield Token(content, content, line)
        position, line = end, line + text.count("\n", position, end)
    while True:
        yield Token("the end", "", line)


def _end_of_html(text: str, start: int, line: int) -> int:
    depth = 0
    for bracket in re.compile("[<>]").finditer(text, start):
        depth += 1 if bracket[0] == "<" else -1
        if not depth:
            return bracket.end()
    raise FileError("a < is never closed. Close it, or put the name in quotes.", line)


class _Parser:
    def __init__(self, source: Source) -> None:
        self.collector = Collector(len(source.data), declares_nodes=False)
        self.tokens = _tokens(source.text)
        self.next = next(self.tokens)

    def parse(self) -> Collector:
        self.accept("strict")
        if not self.accept("digraph"):
            self.expect("graph")
        self.accept(NAME)
        self.block({"node": ChainMap(), "edge": ChainMap()}, 1)
        self.accept(";")
        if self.next.kind != "the end":
            self.collector.notices.append(
                f"Skipped what follows the first graph (line {self.next.line} on)."
            )
        return self.collector

    def accept(self, *kinds: str) -> Token | None:
        if self.next.kind not in kinds:
            return None
        token, self.next = self.next, next(self.tokens)
        return token

    def expect(self, kind: str) -> Token:
        if token := self.accept(kind):
            return token
        found = "the end of the file" if self.next.kind == "the end" else quoted(self.next.text)
        raise FileError(
            f"expected {kind}, not {found}. Close every bracket, and put names with spaces or "
            "signs in quotes.",
            self.next.line,
        )

    def name(self) -> str:
        pieces = [self.expect(NAME).text]
        while self.accept("+"):
            pieces.append(self.expect(NAME).text)
        return "".join(pieces)

    def block(self, outer: Scope, depth: int) -> list[str]:
        """Read { … } and return the nodes in it."""
        check_depth(depth, self.expect("{").line)
        scope = {kind: defaults.new_child() for kind, defaults in outer.items()}
        members: list[str] = []
        while not self.accept("}"):
            if target := self.accept("graph", "node", "edge"):
                scope.get(target.kind, ChainMap()).update(self.attributes())
            elif not self.accept(";", ","):
                members += self.statement(scope, depth)
        return list(dict.fromkeys(members))

    def statement(self, scope: Scope, depth: int) -> list[str]:
        line, is_block = self.next.line, self.next.kind != NAME
        groups, signs = [self.group(scope, depth)], []
        while sign := self.accept("--", "->"):
            signs.append(sign.kind)
            groups.append(self.group(scope, depth))
        values = self.attributes()
        if not signs and not is_block:
            for key in groups[0]:
                self.describe(key, values, line)
        for sign_text, (sources, targets) in zip(signs, pairwise(groups), strict=True):
            on_edge = {**scope["edge"], **values}
            self.charge(len(sources) * len(targets) * (1 + len(on_edge)), line)
            for u, v in product(sources, targets):
                self.collector.edge(u, v, on_edge, sign_text == "->", line)
        return [key for group in groups for key in group]

    def group(self, scope: Scope, depth: int) -> list[str]:
        """One side of an edge: a subgraph, or nodes with commas between them."""
        if self.next.kind in ("subgraph", "{"):
            title = self.accept("subgraph") and self.accept(NAME)
            members = self.block(scope, depth + 1)
            if title and title.text.startswith("cluster"):
                for key in members:
                    self.collector.describe(key, {"cluster": title.text})
            return members
        keys: list[str] = []
        while not keys or (self.accept(",") and self.next.kind == NAME):
            line, key = self.next.line, self.name()
            if self.accept("="):  # an attribute of the graph
                self.name()
                break
            while self.accept(":"):  # a port
                self.name()
            if key not in self.collector:
                self.describe(key, dict(scope["node"]), line)
            keys.append(key)
        return keys

    def attributes(self) -> dict[str, Any]:
        values: dict[str, Any] = {}
        while self.accept("["):
            while not self.accept("]"):
                key = self.name()
                text = self.name() if self.accept("=") else "true"
                values[key] = text if key == "label" else scalar(text)
                self.accept(",", ";")
        return values

    def describe(self, key: str, values: dict[str, Any], line: int) -> None:
        self.charge(len(values), line)
        values = dict(values)
        if "label" in values:
            self.charge(values["label"].count("\\N") * len(key) + len(values["label"]) // 100, line)
            values["label"] = re.sub(r"\\[nlr]", " ", values["label"]).replace("\\N", key).strip()
        x, _, y = str(values.pop("pos", "")).rstrip("!").partition(",")
        self.collector.node(key, values, line)
        self.collector.place(key, x, y.partition(",")[0])

    def charge(self, count: int, line: int) -> None:
        """Defaults and {a b} -- {c d} let a few bytes stand for a great deal."""
        self.collector.charge(count, "edges and values", line)
