"""Tables and matrices in the formats that are not text."""

import io
import zipfile
from xml.sax.saxutils import escape

import pyarrow as pa
import xlwt
from pyarrow import parquet

from tests.formats.samples import workbook

OPEN_DOCUMENT = "application/vnd.oasis.opendocument.spreadsheet"


def saved(save, *given, **named):
    save(stream := io.BytesIO(), *given, **named)
    return stream.getvalue()


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


def parquet_of(columns, repeats=None):
    table = pa.table(columns)
    if repeats:
        again = pa.array([0] * repeats, pa.int32())
        table = pa.table({k: pa.DictionaryArray.from_arrays(again, x) for k, x in columns.items()})
    return saved(lambda stream: parquet.write_table(table, stream, store_schema=False))


def xls(rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("Edges")
    for i, row in enumerate(rows):
        for j, value in enumerate(row):
            sheet.write(i, j, value)
    return saved(book.save)


def ods(rows):
    def cell(value):
        if value == "":
            return "<table:table-cell/>"
        if not isinstance(value, str):
            return f'<table:table-cell office:value-type="float" office:value="{value}"/>'
        text = f"<text:p>{escape(value)}</text:p>"
        return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'

    spaces = " ".join(
        f'xmlns:{x}="urn:oasis:names:tc:opendocument:xmlns:{x}:1.0"'
        for x in ("office", "table", "text")
    )
    body = "".join(
        f"<table:table-row>{''.join(map(cell, row or ['']))}</table:table-row>" for row in rows
    )
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>"
        f'<table:table table:name="Edges">{body}</table:table>'
        "</office:spreadsheet></office:body></office:document-content>"
    )
    return zipped(
        {"mimetype": OPEN_DOCUMENT, "META-INF/manifest.xml": "<manifest/>", "content.xml": content}
    )


def strict_xlsx(rows):
    """Strict Open XML differs from the usual kind in its namespaces."""
    with zipfile.ZipFile(io.BytesIO(workbook(Edges=rows))) as usual:
        parts = {name: usual.read(name) for name in usual.namelist()}
    for old, new in (
        (b"spreadsheetml/2006/main", b"spreadsheetml/main"),
        (b"officeDocument/2006/relationships", b"officeDocument/relationships"),
    ):
        old, new = b"schemas.openxmlformats.org/" + old, b"purl.oclc.org/ooxml/" + new
        parts = {name: content.replace(old, new) for name, content in parts.items()}
    return zipped(parts)
