"""The attribute dicts of networkx's edge lists, taken apart as text and never evaluated."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pyarrow as pa

from rnbrw_core.formats.faults import MAX_COLUMNS, FileError, check_implied
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts
from rnbrw_core.formats.tables.table import Places, numbered
from rnbrw_core.formats.tables.value_column import likely_attribute
from rnbrw_core.wording import quoted

STRING = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
PIECE = re.compile(rf"""{STRING}|[^'",:()\[\]{{}}]++|.""")
NUMPY_SCALAR = re.compile(r"(?:np|numpy)\.\w+\((.*)\)")


def with_dict_apart(layout: TableLayout) -> TableLayout:
    """Where the values are dicts with no weight, their keys become columns and one may be it."""
    body, (source, target, *value) = layout.body, layout.columns
    if not value or not are_dicts(cells := body.sampled(value[0])) or "'weight':" in "".join(cells):
        return layout
    columns = {name: body.column(k) for k, name in enumerate(layout.column_names)}
    found = dict_columns(body.column(value[0]), body.lines)
    name, said = likely_attribute([body.column(source), body.column(target)], found)
    body = body.with_notices(said) if said and name != "weight" else body
    if name is None or found.keys() & columns:
        return replace(layout, body=body)
    columns |= {layout.column_names[value[0]]: pa.repeat("", len(body)), **found}
    body, header = body.refilled([*columns.values()], body.lines), [*columns]
    return TableLayout(body, header, (source, target, header.index(name)))


def dict_columns(cells: pa.Array, lines: Places) -> dict[str, pa.Array]:
    """One column of text for each key."""
    texts, places = numbered(cells)
    dicts = []
    for k, text in enumerate(texts.to_pylist()):
        try:
            dicts.append(dict(_items(text)))
        except ValueError:
            message = f"{quoted(text)} is not a dict of attributes. Fix or remove it."
            raise FileError(message, int(lines[np.argmax(places == k)])) from None
    keys = list(dict.fromkeys(key for found in dicts for key in found))[:MAX_COLUMNS]
    check_implied(len(keys) * len(cells), "cells", 10 * cells.nbytes)
    return {key: pa.array([d.get(key, "") for d in dicts]).take(places) for key in keys}


def _items(text: str) -> Iterator[tuple[str, str]]:
    """
    >>> dict(_items("{'weight': np.float64(0.5), 'via': ('a', 'b'), 'note': 'x, y'}"))
    {'weight': '0.5', 'via': "('a', 'b')", 'note': 'x, y'}
    """
    if text and (text[0], text[-1]) != ("{", "}"):
        raise ValueError(text)
    depth, sides = 0, [list[str]()]
    for piece in [*PIECE.findall(text[1:-1]), ","]:
        if piece in ("'", '"'):
            raise ValueError(text)
        depth += (piece in "([{") - (piece in ")]}")
        if depth or piece not in ",:":
            sides[-1].append(piece)
        elif piece == ":":
            sides.append([])
        elif sides != [[]]:
            key, value = (_plain("".join(side)) for side in sides)
            yield key, value
            sides = [[]]
    if depth:
        raise ValueError(text)


def _plain(text: str) -> str:
    text = text.strip()
    if scalar := NUMPY_SCALAR.fullmatch(text):
        text = scalar[1]
    if re.fullmatch(STRING, text):
        return re.sub(r"""\\(['"\\])""", r"\1", text[1:-1])
    return "" if text == "None" else text
