"""Unpacking of gzip, bzip2, xz, zip and tar, in memory and within the size limit."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
from collections.abc import Callable
from pathlib import PurePosixPath
from typing import Any, NamedTuple

from rnbrw_core.formats.binary import binary_format
from rnbrw_core.formats.faults import DAMAGE, FileError, check_size
from rnbrw_core.wording import a_few, quoted

MAX_LAYERS = 3
COMPRESSIONS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh\d1AY&SY": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
CLUTTER = re.compile(r"(?i)(^|/)(__MACOSX/|\.[^./]|readme|licen[cs]e|meta\.)|\.(html?|md|pdf)$")
LIKELY_GRAPHS = (
    re.compile(r"(?i)\.(graphml|gexf|gml|net|paj|mtx|sif|cyjs|dot|gv|dl|edges|graph|metis)$"),
    re.compile(r"(?i)edge|link|network|^out\."),
)
NODE_TABLE = re.compile(r"(?i)(node|vertex|vertices)[^/]*\.(csv|tsv|txt)$")
NO_ARCHIVES = {
    r"mimetype|\[Content_Types]\.xml": "an office document, but not an xlsx or ods workbook. Save "
    "it as xlsx or CSV",
    "Project_xml": "a Gephi project. In Gephi, export the graph as GEXF (File, Export, Graph file)",
    "CytoscapeSession[^/]*/.*": "a Cytoscape session. In Cytoscape, export the network as XGMML or "
    "GraphML (File, Export, Network to File)",
}
"""Zip files that another program must open, by a member that gives each away."""


class Member(NamedTuple):
    name: str
    data: bytes


class Unpacked(NamedTuple):
    graph: Member
    nodes: Member | None
    """A table of the nodes that lay beside the graph."""
    notices: list[str]


def unpack(name: str, data: bytes, *, skims: bool = False) -> Unpacked:
    """The file inside, with a notice if there was a choice. If it `skims`, text is cut short."""
    found = Unpacked(Member(name, data), None, [])
    for _ in range(MAX_LAYERS + 1):
        try:
            inner = _one_layer(*found.graph, found.notices, skims)
        except FileError:
            raise
        except DAMAGE:
            raise FileError(
                "the archive is damaged, cut short or encrypted. Fetch it again, or unpack it."
            ) from None
        if not inner:
            return found
        found = Unpacked(inner[0], inner[1] if len(inner) > 1 else found.nodes, found.notices)
    raise FileError(f"it is packed more than {MAX_LAYERS} times over. Unpack it first.")


def _one_layer(name: str, data: bytes, notices: list[str], skims: bool) -> list[Member]:
    for magic, opener in COMPRESSIONS.items():
        if re.match(magic, data):
            name = re.sub(r"(?i)\.(gz|bz2|xz)$", "", name)
            return [Member(name, _within_limit(opener(io.BytesIO(data)), skims))]
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")) and not binary_format(data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = _choose([x for x in archive.namelist() if not x.endswith("/")], notices)
            check_size(sum(archive.getinfo(name).file_size for name in names))
            return [Member(name, _within_limit(archive.open(name), skims)) for name in names]
    if data[257:263] in (b"ustar\x00", b"ustar ") and b"\x00" in data[:257]:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as bundle:
            names = _choose([member.name for member in bundle if member.isfile()], notices)
            return [Member(name, _within_limit(bundle.extractfile(name), skims)) for name in names]
    return []


def _within_limit(stream: Any, skims: bool) -> bytes:
    content = io.BytesIO()
    with stream:
        while block := stream.read(2**22):
            content.write(block)
            check_size(content.tell())
            if skims and content.tell() == len(block) and b"\x00" not in block:
                break
    return content.getvalue()


def _choose(names: list[str], notices: list[str]) -> list[str]:
    """The graph's file, and then any table of its nodes."""
    for member, advice in NO_ARCHIVES.items():
        if any(re.fullmatch(member, name) for name in names):
            raise FileError(f"it is {advice}.")
    files = [name for name in names if not CLUTTER.search(name)]
    if len(files) == 1:
        return files
    nodes = [name for name in files if NODE_TABLE.search(name) and not _is_of_edges(name)]
    others = [name for name in files if name not in nodes]
    for pattern in (*LIKELY_GRAPHS, *([re.compile("")] if nodes else ())):
        likely = [name for name in others if pattern.search(PurePosixPath(name).name)]
        if len(likely) == 1:
            notices.append(f"Read {quoted(likely[0])}, one of {len(files):,} files in the archive.")
            return likely + (nodes if len(nodes) == 1 else [])
    held = a_few(map(quoted, files), len(files)) or "no data file"
    raise FileError(f"the archive holds {held}. Unpack it, and open the file with the edges.")


def _is_of_edges(name: str) -> bool:
    return "edge" in PurePosixPath(name).name.lower()
