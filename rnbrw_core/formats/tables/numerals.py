"""Numbers as people write them, with a decimal point or a decimal comma."""

import re
from contextlib import suppress

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.arrays import Floats, Values, objects
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.tables.table import Places, as_mask, matching
from rnbrw_core.wording import quoted

_SPACING = " '’\u00a0\u202f"
_NUMBER = r"^[+\-−]?(([1-9]\d?\d?([{0}]\d\d\d)+|\d+)([{1}]\d*)?|[{1}]\d+)([eE][+-]?\d+)?$"
WITH_POINT = _NUMBER.format("," + _SPACING, ".")
WITH_COMMA = _NUMBER.format("." + _SPACING, ",")
EITHER = re.compile(f"{WITH_POINT}|{WITH_COMMA}", re.ASCII)
FRACTION = (
    r"^[+\-−]?(\d*[.,]\d*[1-9]\d*([eE]\+?0+)?|[\d.,]+[eE]-\d+|\d[.,]\d{9,}[1-9]\d*[eE]\+\d+)$"
)
"""A number that is not whole. `numpy.savetxt` writes whole ones as 1.200e+01."""
PLAIN = r"^-?(0|[1-9]\d{0,14})(\.\d+)?([eE][+-]?\d\d?)?$"
"""A number that loses nothing by being stored as one, unlike 007 or a card number."""


def is_number(text: str) -> bool:
    return EITHER.match(text) is not None


def mostly_numbers(texts: list[str]) -> bool:
    return 2 * sum(map(is_number, texts)) > len(texts)


def count_up(texts: list[str]) -> bool:
    """Whether they run 0, 1, 2, … or 1, 2, 3, …"""
    return any(texts == [str(k + start) for k in range(len(texts))] for start in (0, 1))


def numbers(
    texts: pa.Array, lines: Places, separator: str | None, advice: str
) -> tuple[Floats, list[str]]:
    """The weights in a column, NaN for a blank, and a notice if they could be read in two ways."""
    texts = pc.if_else(pc.equal(texts, ""), None, texts)
    values, notices = None, list[str]()
    if separator != ";":
        with suppress(pa.ArrowInvalid):
            values = _floats(texts)
    if values is None:
        values, notices = _by_convention(texts, lines, separator, advice)
    _refuse(
        ~np.isfinite(values) & as_mask(texts.is_valid()), texts, lines, "a finite number", advice
    )
    return values, notices


def typed(texts: pa.Array, separator: str | None) -> Values:
    """An attribute's column: numbers if all its cells are, and otherwise text; None for a blank."""
    encoded = texts.dictionary_encode()
    distinct, places = encoded.dictionary, encoded.indices.to_numpy()
    blank = as_mask(pc.equal(distinct, ""))
    given = distinct
    if pc.match_substring(distinct, ",").true_count:
        with suppress(FileError):
            found, doubts = numbers(distinct, np.arange(len(distinct)), separator, "")
            if separator == ";" or not doubts:
                distinct = pa.array(found).cast(pa.string())
    if not (matching(distinct, PLAIN) | blank).all():
        return objects(text or None for text in given.to_pylist())[places]
    kind = pa.float64() if matching(distinct, "[.eE]").any() else pa.int64()
    values = pc.if_else(blank, None, distinct).cast(kind)
    return (objects(values.to_pylist()) if blank.any() else values.to_numpy())[places]


def _floats(texts: pa.Array) -> Floats:
    return texts.cast(pa.float64()).to_numpy(zero_copy_only=False, writable=True)


def _by_convention(
    texts: pa.Array, lines: Places, separator: str | None, advice: str
) -> tuple[Floats, list[str]]:
    encoded = texts.fill_null("0").dictionary_encode()
    distinct, places = encoded.dictionary, encoded.indices.to_numpy()
    point, comma = matching(distinct, WITH_POINT), matching(distinct, WITH_COMMA)
    _refuse(~(point | comma)[places], texts, lines, "a number", advice)
    has_comma = matching(distinct, ",").any()
    use_comma = comma.all() and (not point.all() or (has_comma and separator != ","))
    if not use_comma:
        _refuse(~point[places], texts, lines, "written with a decimal point like the rest", advice)
    plain = pc.replace_substring_regex(distinct, f"[{'.' if use_comma else ','}{_SPACING}]", "")
    values = _floats(pc.replace_substring(pc.replace_substring(plain, ",", "."), "−", "-"))
    notices = []
    if point.all() and comma.all() and len(doubtful := np.flatnonzero(matching(distinct, "[.,]"))):
        k = doubtful[0]
        notices.append(
            f"Read the weight {quoted(distinct[k].as_py())} (line {lines[np.argmax(places == k)]}) "
            f"as {values[k]:g}. If that is wrong, save the numbers with a decimal point and no "
            "thousands separator."
        )
    return np.where(as_mask(texts.is_valid()), values[places], np.nan), notices


def _refuse(bad: np.ndarray, texts: pa.Array, lines: Places, expected: str, advice: str) -> None:
    if bad.any():
        k = int(np.argmax(bad))
        message = f"the weight {quoted(texts[k].as_py())} is not {expected}. {advice}"
        raise FileError(message, int(lines[k]))
