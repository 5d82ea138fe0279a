"""A Parquet file as a table of text."""

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import parquet

from rnbrw_core.formats.faults import FileError, check_size, refusing_damage
from rnbrw_core.formats.tables.columnar import table_of_columns
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.wording import a_few, quoted

LEAST_BYTES_A_CELL = 8
PANDAS_INDEX = "__index_level_0__"


def table_of(data: bytes) -> Table:
    with refusing_damage("the Parquet file is damaged or cut short. Save it again."):
        schema = parquet.read_schema(pa.BufferReader(data))
        # As dictionaries, so that one long text on many rows is measured before it is copied.
        texts = [x.name for x in schema if "string" in str(x.type) and _is_plain(x.type)]
        file = parquet.ParquetFile(pa.BufferReader(data), read_dictionary=texts)
        names = [x.name for x in schema if _is_plain(x.type)]
        names.sort(key=lambda name: name != PANDAS_INDEX)
        if not names or not file.metadata.num_rows:
            raise FileError("it has no rows of text or numbers. Save one edge on each row.")
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        check_size(sum(group.total_byte_size for group in groups))
        check_size(file.metadata.num_rows * len(names) * LEAST_BYTES_A_CELL)
        stored = file.read(names, use_threads=False)
        check_size(sum(_text_bytes(chunk) for column in stored for chunk in column.chunks))
        columns = [column.combine_chunks() for column in stored]
        table = table_of_columns(columns, ["" if x == PANDAS_INDEX else x for x in names])
        table.cells.validate(full=True)
    if not len(table):
        raise FileError("all its cells are blank. Save one edge on each row.")
    if skipped := [name for name in schema.names if name not in names]:
        listed = a_few(map(quoted, skipped), len(skipped))
        return table.with_notices(f"Skipped the columns of lists or bytes: {listed}.")
    return table


def _is_plain(kind: pa.DataType) -> bool:
    return not (pa.types.is_nested(kind) or "binary" in str(kind))


def _text_bytes(chunk: pa.Array) -> int:
    if not pa.types.is_dictionary(chunk.type):
        return int(chunk.nbytes)
    lengths = pc.binary_length(chunk.dictionary.cast(pa.string())).take(chunk.indices)
    return int(pc.sum(lengths).as_py() or 0)
