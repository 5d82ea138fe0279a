"""Columns of numbers and other types, as the text that a file would hold."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.tables.table import Table
from rnbrw_core.wording import quoted

EXACT, LONGEST = 2.0**53, 2.0**63
"""Up to the first, a float tells each whole number from the next."""


def table_of_columns(columns: Sequence[pa.Array], header: Sequence[str]) -> Table:
    """A column of ids that has a gap is stored as floats, and must still name the same nodes."""
    whole = [x.cast(pa.int64(), safe=False) for x in columns if pa.types.is_integer(x.type)]
    texts, notices = [], []
    for k, column in enumerate(columns):
        if pa.types.is_floating(column.type) and _is_whole(column):
            is_rounded = (pc.max(pc.abs(column)).as_py() or 0) > EXACT
            column = column.cast(pa.int64(), safe=False)
            if is_rounded:
                known = pa.concat_arrays([*whole, column])
                rounded = (x.cast(pa.float64(), safe=False) for x in (column, known))
                column = known.take(pc.index_in(*rounded))
                notices.append(
                    f"The column {quoted(header[k] if header else k + 1)} holds long numbers as "
                    "floats, which lose the last digits. If they are ids, store them as text."
                )
        texts.append(column.cast(pa.string()))
    return Table.of_columns(texts, header).with_notices(*notices)


def _is_whole(column: pa.Array) -> bool:
    fits = pc.and_(pc.equal(pc.floor(column), column), pc.less(pc.abs(column), LONGEST))
    return not fits.false_count
