"""A project file is a zip of JSON and NumPy arrays. Nothing in it is pickled."""

import io
import json
import math
import zipfile
import zlib
from collections.abc import Mapping
from typing import Any

import numpy as np

from rnbrw_core.arrays import Values
from rnbrw_core.formats.binary import MANIFEST
from rnbrw_core.formats.faults import (
    MAX_BYTES,
    MAX_DOCUMENT_BYTES,
    FileError,
    check_size,
    refusing_damage,
)
from rnbrw_core.version import __version__
from rnbrw_core.wording import quoted

FORMAT, VERSION = "RNBRW project", 2
DAMAGED = "it is damaged or cut short, or is not a project file. Open another copy of it."
MOST_GROWTH, FREE_BYTES = 30, 2**16
"""A member unpacks to at most so many times its size, plus so many bytes.

The writer leaves a member unpacked rather than exceed that, so a small file cannot ask for much.
"""

Members = Mapping[str, bytes]


def json_member(value: object) -> bytes:
    return json.dumps(value, allow_nan=False, separators=(",", ":")).encode()


def array_member(array: Values) -> bytes:
    stream = io.BytesIO()
    np.save(stream, np.ascontiguousarray(array), allow_pickle=False)
    return stream.getvalue()


def manifest_member(**more: object) -> Members:
    about = {"format": FORMAT, "version": VERSION, "written_by": __version__}
    return {MANIFEST: json_member(about | more)}


def packed(members: Members) -> bytes:
    """With no times in it, the same members give the same bytes."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in members.items():
            is_packed = len(content) < _room_for(len(zlib.compress(content, 1)) - 64)
            method = zipfile.ZIP_DEFLATED if is_packed else zipfile.ZIP_STORED
            archive.writestr(zipfile.ZipInfo(name), content, method, compresslevel=1)
    return stream.getvalue()


def _room_for(packed_size: int) -> int:
    return MOST_GROWTH * packed_size + FREE_BYTES


class ProjectArchive:
    """The members of a file, or of several parts of one. Read them inside `refusing_damage`."""

    def __init__(self, *parts: bytes, most: int = MAX_BYTES) -> None:
        with refusing_damage(DAMAGED):
            zips = [zipfile.ZipFile(io.BytesIO(part)) for part in parts]
            self._members = {x.filename: (each, x) for each in zips for x in each.infolist()}
            sizes = [x for _, x in self._members.values()]
            check_size(sum(x.file_size for x in sizes), most, "Use a part of the graph")
            if sum(x.compress_size for x in sizes) > sum(map(len, parts)):
                raise FileError(DAMAGED)
            self.manifest: dict[str, Any] = self.json(MANIFEST)
            if self.manifest["format"] != FORMAT or self.manifest["version"] < 1:
                raise FileError(DAMAGED)
            if self.manifest["version"] > VERSION:
                raise FileError(
                    f"it was saved by a newer release, {quoted(self.manifest.get('written_by'))}, "
                    f"than this one, {__version__}. Upgrade RNBRW Explorer to open it."
                )

    def __contains__(self, name: str) -> bool:
        return name in self._members

    def json(self, name: str) -> Any:
        return json.loads(self.file(name, MAX_DOCUMENT_BYTES))

    def array(self, name: str, kinds: str, *shape: int) -> Values:
        """`kinds` are NumPy's letters for the types that it may have. A length of -1 is any."""
        stream = io.BytesIO(content := self.file(name))
        np.lib.format.read_magic(stream)
        found, _, dtype = np.lib.format.read_array_header_1_0(stream)
        fits = all(wanted in (-1, length) for wanted, length in zip(shape, found, strict=True))
        if dtype.kind not in kinds or not fits:
            raise FileError(DAMAGED)
        values = np.frombuffer(content, dtype, math.prod(found), stream.tell())
        return values.reshape(found).astype(dtype.newbyteorder("="))

    def file(self, name: str, most: int = MAX_BYTES) -> bytes:
        archive, member = self._members[name]
        check_size(member.file_size, most, "Use a part of the graph")
        is_bounded = member.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
        if not is_bounded or member.file_size > _room_for(member.compress_size):
            raise FileError("it unpacks to far more than a project does. Open another copy of it.")
        with archive.open(member) as stream:
            return stream.read(member.file_size)
