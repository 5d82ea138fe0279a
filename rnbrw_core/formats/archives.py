"""Unpacking of gzip, bzip2, xz, zip and tar, in memory and within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any

from rnbrw_core.formats.faults import FileError, check_size
from rnbrw_core.wording import a_few, quoted

MAX_LAYERS = 3
DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
COMPRESSIONS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
CLUTTER = re.compile(r"(?i)(^|/)(__MACOSX/|\.[^./]|readme|licen[cs]e|meta\.)|\.(html?|md|pdf)$")
LIKELY_GRAPHS = (
    re.compile(r"(?i)\.(graphml|gexf|gml|net|paj|mtx|sif|cyjs|dot|gv|dl|edges)$"),
    re.compile(r"(?i)edge|link|network|^out\."),
)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04") and b"xl/workbook.xml" in data and _has_workbook(data)


def unpack(name: str, data: bytes) -> tuple[str, bytes, list[str]]:
    """The name and content of the file inside, with a notice if there was a choice of files."""
    notices: list[str] = []
    for _ in range(MAX_LAYERS + 1):
        try:
            inner = _one_layer(name, data, notices)
        except FileError:
            raise
        except DAMAGE:
            raise FileError(
                "the archive is damaged, cut short or encrypted. Fetch it again, or unpack it."
            ) from None
        if inner is None:
            return name, data, notices
        name, data = inner
    raise FileError(f"it is packed more than {MAX_LAYERS} times over. Unpack it first.")


def _has_workbook(data: bytes) -> bool:
    try:
        return "xl/workbook.xml" in zipfile.ZipFile(io.BytesIO(data)).namelist()
    except DAMAGE:
        return False


def _one_layer(name: str, data: bytes, notices: list[str]) -> tuple[str, bytes] | None:
    for magic, opener in COMPRESSIONS.items():
        if re.match(magic, data):
            return re.sub(r"(?i)\.(gz|bz2|xz)$", "", name), _within_limit(opener(io.BytesIO(data)))
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not is_workbook(data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            name = _choose([x for x in archive.namelist() if not x.endswith("/")], notices)
            check_size(archive.getinfo(name).file_size)
            return name, _within_limit(archive.open(name))
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:257]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as bundle:
            name = _choose([member.name for member in bundle if member.isfile()], notices)
            return name, _within_limit(bundle.extractfile(name))
    return None


def _within_limit(stream: Any) -> bytes:
    content = io.BytesIO()
    with stream:
        while block := stream.read(2**22):
            content.write(block)
            check_size(content.tell())
    return content.getvalue()


def _choose(names: list[str], notices: list[str]) -> str:
    if "mimetype" in names or "[Content_Types].xml" in names:
        raise FileError(
            "it is an office document, but not an xlsx workbook. Save it as xlsx or CSV."
        )
    files = [name for name in names if not CLUTTER.search(name)]
    if len(files) == 1:
        return files[0]
    for pattern in LIKELY_GRAPHS:
        likely = [name for name in files if pattern.search(PurePosixPath(name).name)]
        if len(likely) == 1:
            notices.append(f"Read {quoted(likely[0])}, one of {len(files):,} files in the archive.")
            return likely[0]
    held = a_few(map(quoted, files), len(files)) or "no data file"
    raise FileError(f"the archive holds {held}. Unpack it, and open the file with the edges.")
