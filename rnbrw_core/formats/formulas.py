"""Text that a spreadsheet would run as a formula: guarded in CSV, and restored on reading."""

import pyarrow as pa
import pyarrow.compute as pc

RISKY = r"^'*([\t\r]|\s*[=+\-@])"
"""Text that is guarded already counts too, so that taking one apostrophe off is always right."""
NUMBER = r"^[+-](\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$"


def guarded(texts: pa.Array) -> pa.Array:
    """Put an apostrophe before each formula.

    >>> guarded(pa.array(["=1+1", "-5", "'tis", "'=A1"])).to_pylist()
    ["'=1+1", '-5', "'tis", "''=A1"]
    """
    return pc.if_else(_is_risky(texts), pc.binary_join_element_wise("'", texts, ""), texts)


def restored(texts: pa.Array) -> pa.Array:
    """Undo `guarded`."""
    marked = pc.starts_with(texts, "'")
    if not marked.true_count:
        return texts
    rest = pc.utf8_slice_codeunits(texts, 1)
    return pc.if_else(pc.and_(marked, _is_risky(rest)), rest, texts)


def _is_risky(texts: pa.Array) -> pa.Array:
    return pc.and_not(
        pc.match_substring_regex(texts, RISKY), pc.match_substring_regex(texts, NUMBER)
    )
