"""The formats that are not text, told by their first bytes or by what their zip holds."""

import io
import zipfile

from rnbrw_core.formats.faults import DAMAGE

PROJECT, MANIFEST = "rnbrw", "rnbrw.json"
"""The format of a project file, and the first member of its zip."""
BINARY = {
    "xlsx": "an Excel workbook",
    "xls": "an Excel 97 workbook",
    "ods": "an OpenDocument sheet",
    "parquet": "a Parquet file",
    "npy": "a NumPy array",
    "npz": "a NumPy archive",
    PROJECT: "a project",
}
WORKBOOKS = ("xlsx", "xls", "ods")
MAGIC = {b"\x93NUMPY": "npy", b"\xd0\xcf\x11\xe0": "xls"}


def binary_format(data: bytes) -> str | None:
    if data.startswith(b"PAR1") and (data.endswith(b"PAR1") or b"\x00" in data[:64]):
        return "parquet"
    if not data.startswith(b"PK\x03\x04"):
        return next((name for magic, name in MAGIC.items() if data.startswith(magic)), None)
    if data.startswith(MANIFEST.encode(), 30):  # also of a file that is cut short
        return PROJECT
    try:
        names = zipfile.ZipFile(io.BytesIO(data)).namelist()
    except DAMAGE:
        return None
    if "xl/workbook.xml" in names:
        return "xlsx"
    if "content.xml" in names and b"opendocument.spreadsheet" in data[:200]:
        return "ods"
    return "npz" if names and all(name.endswith(".npy") for name in names) else None
