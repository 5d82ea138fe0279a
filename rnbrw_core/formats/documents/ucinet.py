"""UCINET's DL: full and half matrices, edge lists and node lists, of one mode or two."""

import re
from dataclasses import dataclass

from rnbrw_core.formats.documents.collector import Collector
from rnbrw_core.formats.documents.tokens import Row, add_entries, check_count, count_in, split_line
from rnbrw_core.formats.faults import FileError, check_implied
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.wording import quoted

LABEL_LIST = re.compile(r"(?i)\b(?:(row|col|column|matrix|level)\s+)?labels\s*(embedded\s*:?|:)")
SETTING = re.compile(r"(?i)\b(n|nr|nc|nm|format|diagonal)\b(?:\s*=\s*|\s+)(\w+)")
SHORT_FORMATS = {
    "fm": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "el": "edgelist",
    "nl": "nodelist",
}


@dataclass
class Mode:
    """The nodes of the rows, or of the columns."""

    count: int
    labels: list[str]
    is_embedded: bool
    prefix: str = ""

    def key(self, number: int) -> str:
        return f"{self.prefix}{number}"


def read(source: Source, options: ReadOptions) -> Graph:
    if not (data := re.search(r"(?i)\bdata\s*:", source.text)):
        raise FileError(
            f'a DL file needs the line "data:" before its data. Add it, or use {option("format")}.'
        )
    first_line = source.line_at(data.end())
    settings, side, top = _header(source.text[: data.start()], len(source.data))
    lines = enumerate(source.text[data.end() :].split("\n"), first_line)
    rows = [(line, row) for line, text in lines if (row := split_line(text, ","))]
    collector = Collector(len(source.data), declares_nodes=False)
    for mode in (side, top):
        _declare(mode, collector)
    shape = settings.get("format", "fullmatrix").rstrip("12")
    shape = SHORT_FORMATS.get(shape, shape)
    if shape not in SHORT_FORMATS.values():
        known = ", ".join(SHORT_FORMATS.values())
        raise FileError(f"the DL format {quoted(shape)} cannot be read. Export as one of {known}.")
    if (matrices := count_in([settings.get("nm", "")]) or 1) > 1:
        collector.notices.append(f"Read the first of the file's {matrices:,} relations.")
    if shape.endswith("list"):
        _lists(rows, side, top, shape, collector)
    else:
        _matrix(rows, side, top, shape, settings.get("diagonal") != "absent", matrices, collector)
    return collector.graph(options)


def _header(text: str, file_size: int) -> tuple[dict[str, str], Mode, Mode]:
    opening, *rest = LABEL_LIST.split(text)
    labels, embedded = {}, set()
    for which, how, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        which = (which or "").lower()[:3]
        if how == ":":
            listed, *setting = re.split(r"(?i)\b(?=(?:format|diagonal)\s*=)", after, maxsplit=1)
            labels[which], after = split_line(listed, ","), "".join(setting)
        else:
            embedded.add(which)
        opening += f" {after}"
    settings = {key.lower(): value.lower() for key, value in SETTING.findall(opening)}

    def mode(size: str, which: str, prefix: str = "") -> Mode:
        if (count := count_in([settings.get(size, "")])) is None:
            raise FileError('a DL file starts with its number of nodes, as in "DL n=5". Add it.', 1)
        check_implied(count, "nodes", file_size, 1)
        return Mode(
            count, labels.get(which) or labels.get("", []), bool(embedded & {which, ""}), prefix
        )

    if "n" in settings:
        both = mode("n", "row")
        both.labels = both.labels or labels.get("col", [])
        return settings, both, both
    return settings, mode("nr", "row", "row "), mode("nc", "col", "column ")


def _declare(mode: Mode, collector: Collector) -> None:
    """With embedded labels a node is known by its label, and otherwise by its number."""
    if mode.is_embedded:
        for label in mode.labels:
            _find(label, mode, collector, 1)
        return
    for k in range(mode.count):
        collector.node(mode.key(k + 1), {"label": mode.labels[k]} if k < len(mode.labels) else {})


def _find(text: str, mode: Mode, collector: Collector, line: int) -> str:
    if mode.is_embedded:
        collector.node(mode.prefix + text, {"label": text}, line)
        return mode.prefix + text
    if 1 <= (number := count_in([text]) or 0) <= mode.count:
        return mode.key(number)
    raise FileError(
        f'there is no node {quoted(text)} among 1 to {mode.count:,}. Correct it, or add "labels '
        'embedded" to the header.',
        line,
    )


def _lists(rows: list[Row], side: Mode, top: Mode, shape: str, collector: Collector) -> None:
    for line, row in rows:
        if row == ["!"]:  # the next relation
            break
        source = _find(row[0], side, collector, line)
        values = {"weight": row[2]} if shape == "edgelist" and len(row) > 2 else {}
        for text in row[1:2] if shape == "edgelist" else row[1:]:
            collector.edge(source, _find(text, top, collector, line), values, side is top, line)


def _matrix(
    rows: list[Row],
    side: Mode,
    top: Mode,
    shape: str,
    has_diagonal: bool,
    matrices: int,
    collector: Collector,
) -> None:
    entries = [(line, text) for line, row in rows for text in row]
    first_line = rows[0][0] if rows else 1
    if len(entries) == side.count and all(len(text) == top.count for _, text in entries):
        entries = [(line, digit) for line, text in entries for digit in text]  # rows like 01101
    gap = int(not has_diagonal and side is top)
    whole = side.count * top.count
    size = (
        whole - gap * side.count
        if shape == "fullmatrix"
        else (whole + side.count) // 2 - gap * side.count
    )
    size += top.count * top.is_embedded + side.count * side.is_embedded
    if shape != "fullmatrix" and side is not top:
        raise FileError("half a matrix needs one set of nodes. Give n, not nr and nc.", 1)
    check_count(min(len(entries), size) if matrices > 1 else len(entries), size, first_line)

    stream = iter(entries)

    def next_node(mode: Mode, k: int) -> str:
        line, text = next(stream) if mode.is_embedded else (first_line, str(k + 1))
        return _find(text, mode, collector, line)

    targets = [next_node(top, j) for j in range(top.count)]
    pairs, cells = [], []
    for i in range(side.count):
        source = next_node(side, i)
        span = {"upperhalf": range(i, top.count), "lowerhalf": range(i + 1)}.get(
            shape, range(top.count)
        )
        for j in span:
            if not (gap and i == j):
                pairs.append((source, targets[j]))
                cells.append(next(stream))
    add_entries(collector, pairs, cells, two_way=shape != "fullmatrix" or side is not top)
