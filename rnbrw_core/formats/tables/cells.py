"""Cutting delimited text into cells, on arrays of byte positions."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats import formulas
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.tables.table import Mask, Places, Table, as_mask, matching

BLANKS = " \t\r\n"
PADDING = BLANKS + "\u00a0\u200b\ufeff\u3000"
BLOCK = 2**18
NEWLINE, RETURN, QUOTE, SPACE = b'\n\r" '
COMMENT = rb"[ \t]*+(?:[#%]++|//)(?:[ \t][^\r\n]*+)?"
"""A line that can only be a comment. One such as `#1,#2` may be an edge."""
PREAMBLE = re.compile(rb"(?:(?:%s|[ \t]*+)(?:\r\n|\r|\n))*+" % COMMENT)
NO_WORD = r"^(NA|TRUE|FALSE|[-+\d.,e]*)$"
DICT = re.compile(rb"""[ \t,;|]\{(?:['"][^\r\n]*)?\}[ \t]*(?:\r|\n|$)""")


def split(data: bytes, separator: str, *, strict: bool = True) -> tuple[Table, Mask]:
    """The table, and for each of its `cells` whether it stood in quotes.

    `data` ends with a newline. With `strict`, a quote that is never closed is an error.
    """
    offsets, quoted, starts, lines = _cuts(data, b" \t" if separator == " " else separator.encode())
    raw = pa.StringArray.from_buffers(len(quoted), pa.py_buffer(offsets), pa.py_buffer(data))
    blocks = (slice(k, k + BLOCK) for k in range(0, len(raw), BLOCK))
    is_ascii = data.isascii()
    cells = pa.concat_arrays([_cleaned(raw[b], quoted[b], separator, is_ascii) for b in blocks])
    if separator == " ":
        cells, quoted, starts, lines = _without_blanks(cells, quoted, starts, lines)
    if strict and b'"' in data:
        _check_closed(cells, quoted, starts, lines)
        cells = _without_bare_na(cells, quoted) if b"NA" in data else cells
    return Table.of_cells(cells, starts, lines, separator), quoted


def _cuts(data: bytes, marks: bytes) -> tuple[Places, Mask, Places, Places]:
    """Each cell's offset and whether it is quoted; each row's first cell and its line.

    A cell runs on to include the byte that ends it, so the cells need no copy of the text.
    """
    octets = np.frombuffer(data, dtype=np.uint8)
    line_ends = _line_ends(data)
    stops = _find(octets, marks + b"\n")
    if len(returns := line_ends[octets[line_ends] == RETURN]):
        stops = np.sort(np.concatenate([stops, returns]))
    opens, closes = _protected(data, marks, line_ends)
    if len(opens):
        stops = stops[_outside(stops, opens, closes, len(data))]
    quoted = np.zeros(len(stops) + 1, dtype=bool)
    quoted[np.searchsorted(stops, opens[octets[opens] == QUOTE])] = True

    offsets = np.concatenate([[0], stops + 1, [len(data)]], dtype=np.int32)
    last_bytes = octets[stops[:-1]]
    starts = np.flatnonzero(np.r_[True, (last_bytes == NEWLINE) | (last_bytes == RETURN)])
    has_breaks_in_cells = len(starts) < len(line_ends)
    lines = (
        np.searchsorted(line_ends, offsets[starts])
        if has_breaks_in_cells
        else np.arange(len(starts))
    )
    return offsets, quoted, starts.astype(np.int32), lines.astype(np.int32) + 1


def _find(octets: np.ndarray, wanted: bytes) -> Places:
    """Where the wanted bytes are. Blocks keep the masks small and in the cache."""
    found = []
    for start in range(0, len(octets), BLOCK):
        block = octets[start : start + BLOCK]
        hits = np.logical_or.reduce([block == byte for byte in wanted])
        found.append((np.flatnonzero(hits) + start).astype(np.int32))
    return np.concatenate(found)


def _line_ends(data: bytes) -> Places:
    octets = np.frombuffer(data, dtype=np.uint8)
    if b"\r" not in data:
        return _find(octets, b"\n")
    ends = _find(octets, b"\r\n")
    is_half = (octets[ends[:-1]] == RETURN) & (octets[ends[:-1] + 1] == NEWLINE)
    return ends[np.r_[~is_half, True]]


def _outside(stops: Places, opens: Places, closes: Places, size: int) -> Mask:
    change = np.zeros(size, dtype=np.int8)
    change[opens], change[closes] = 1, -1
    return np.cumsum(change, out=change)[stops] == 0


def _protected(data: bytes, marks: bytes, line_ends: Places) -> tuple[Places, Places]:
    """The first and last byte of each stretch in which a separator is only text."""
    octets = np.frombuffer(data, dtype=np.uint8)
    start = preamble_end(data)
    if DICT.search(data[start : start + 4096].partition(b"\n")[0]):
        braces = _find(octets, b"{")
        braces = braces[np.isin(octets[braces - 1], list(marks + b" "))]
        line = np.searchsorted(line_ends, braces)
        first = np.diff(line, prepend=-1) > 0
        return braces[first], line_ends[line[first]]
    if data.find(b'"', start) < 0:
        return line_ends[:0], line_ends[:0]
    quotes = _find(octets, b'"')
    quotes = quotes[np.searchsorted(quotes, start) :]
    return _paired(octets, quotes, marks) or _paired_with_care(data, marks, start)


def preamble_end(data: bytes) -> int:
    """Where the comments and blank lines at the top end."""
    match = PREAMBLE.match(data)
    return match.end() if match else 0


def _paired(octets: np.ndarray, quotes: Places, marks: bytes) -> tuple[Places, Places] | None:
    """Pair the quotes in turn, which is right if every pair then encloses a whole cell."""
    if len(quotes) % 2:
        return None
    opens, closes = quotes[::2], quotes[1::2]
    is_doubled = closes[:-1] + 1 == opens[1:]
    opens, closes = opens[np.r_[True, ~is_doubled]], closes[np.r_[~is_doubled, True]]
    is_boundary = np.isin(np.arange(256), list(marks + b"\r\n"))
    for beside, step in ((opens - 1, -1), (closes + 1, 1)):
        if SPACE not in marks:
            beside[octets[beside] == SPACE] += step
        if not is_boundary[octets[beside]].all():
            return None
    return opens, closes


def _paired_with_care(data: bytes, marks: bytes, start: int) -> tuple[Places, Places]:
    """Pair the quotes one cell at a time, passing over comments and strays such as 5" disk."""
    boundary = re.escape(marks) + rb"\r\n"
    pad = rb"" if SPACE in marks else rb" *+" if b"\t" in marks else rb"[ \t]*+"
    pattern = re.compile(
        rb'(?<![^\r\n])%s(?=[\r\n])|(?<![^%s])%s("(?:[^"]++|"")*+")(?=%s[%s])'
        % (COMMENT, boundary, pad, pad, boundary)
    )
    found = (match.span(1) for match in pattern.finditer(data, start) if match.lastindex)
    spans = np.fromiter(found, dtype=(np.int32, 2))
    return spans[:, 0], spans[:, 1] - 1


def _without_blanks(
    cells: pa.Array, quoted: Mask, starts: Places, lines: Places
) -> tuple[pa.Array, Mask, Places, Places]:
    """Make a run of spaces one separator."""
    keep = as_mask(pc.not_equal(cells, "")) | quoted
    keep[-1] = True
    if keep.all():
        return cells, quoted, starts, lines
    starts = (np.cumsum(keep, dtype=np.int32) - keep)[starts]
    has_cells = np.diff(starts, append=keep.sum() - 1) > 0
    return cells.filter(keep), quoted[keep], starts[has_cells], lines[has_cells]


def _without_bare_na(cells: pa.Array, quoted: Mask) -> pa.Array:
    """R quotes every word, so that a bare NA is a missing value and no name."""
    top, is_quoted = cells[:BLOCK], quoted[:BLOCK]
    if is_quoted.sum() < 3 or not matching(top.filter(~is_quoted), NO_WORD).all():
        return cells
    return pc.if_else(as_mask(pc.equal(cells, "NA")) & ~quoted, "", cells)


def _check_closed(cells: pa.Array, quoted: Mask, starts: Places, lines: Places) -> None:
    strays = np.flatnonzero(as_mask(pc.starts_with(cells, '"')) & ~quoted)
    strays = strays[pc.count_substring(cells.take(strays), '"').to_numpy() == 1]
    rows = np.searchsorted(starts, strays, side="right") - 1
    in_comment = as_mask(pc.match_substring_regex(cells.take(starts[rows]), "^([#%]|//)"))
    if len(rows := rows[~in_comment]):
        raise FileError(
            "a quote opens a cell and is never closed. Close it, or remove it.", int(lines[rows[0]])
        )


def _cleaned(raw: pa.Array, quoted: Mask, separator: str, is_ascii: bool) -> pa.Array:
    """Cells without their padding, their quotes, and the guard that we put before a formula."""
    cells = (
        pc.ascii_trim(raw, BLANKS + separator)
        if is_ascii
        else pc.utf8_trim(raw, PADDING + separator)
    )
    if quoted.any():
        inner = pc.binary_slice(cells.view(pa.binary()), 1, -1)
        if b'""' in inner.buffers()[2].to_pybytes():
            inner = pc.replace_substring(inner, '""', '"')
        cells = pc.if_else(quoted, inner.view(pa.string()), cells)
    return formulas.restored(cells)
