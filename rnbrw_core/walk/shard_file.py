"""A shard on disk: a NumPy .npz archive with no pickles, whose checksums reveal any damage.

Its members are listed in docs/clusters.md. Only shard 0 carries the graph, since a merge needs
every shard anyway; the others identify it by its digests.
"""

import json
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from rnbrw_core.arrays import Ints, Values, narrowed, objects
from rnbrw_core.errors import InputError
from rnbrw_core.formats import atomic_write
from rnbrw_core.formats.faults import DAMAGE
from rnbrw_core.graph import Graph
from rnbrw_core.graph.notices import NoticeKind, stored_notice
from rnbrw_core.messages import option, template_of
from rnbrw_core.wording import printable

FORMAT = "rnbrw-shard"
FORMAT_VERSION = 2
IGNORED_IN_V1 = "The edges have weights, which are ignored"
"""Version 1 stored its notices as finished text. This one does not apply to every run."""
MAX_SHARDS = 1_000_000
ZIP_MARK = b"PK\x03\x04"
OPTIONAL_ARRAYS = ("input_weights", "truth", "positions")
ATTRIBUTES = ("node_attributes", "edge_attributes")


class ShardedRun(NamedTuple):
    """All that decides the counts, and so all that the shards of one run agree on."""

    graph: str
    """`Graph.fingerprint`."""
    names: str
    """A digest of the node names."""
    seed: int
    walkers: int
    input_weights: str
    shards: int
    release: str
    credit: str = "closing"
    """Version 1 knew no other."""

    def walkers_of(self, index: int) -> range:
        return range(self.walkers * index // self.shards, self.walkers * (index + 1) // self.shards)


@dataclass(frozen=True, eq=False)
class Shard:
    run: ShardedRun
    index: int
    steps: int
    tally: Ints
    graph: Graph

    def write(self, path: str) -> None:
        """Write the file whole or not at all."""
        header = {"format": FORMAT, "version": FORMAT_VERSION, "run": self.run._asdict()}
        header |= {"index": self.index, "steps": self.steps}
        members = {"header": _as_json(header), "counts": narrowed(self.tally)}
        if self.index == 0:
            members |= _graph_members(self.graph)
        with atomic_write(path) as stream:
            np.savez(stream, allow_pickle=False, **members)


@dataclass(frozen=True)
class ShardFile:
    """A shard's header. Its arrays are read on demand, so that a merge holds one at a time."""

    path: str
    run: ShardedRun
    index: int
    steps: int

    @staticmethod
    def at(path: str) -> "ShardFile":
        with _opened(path) as archive:
            header = _from_json(archive["header"]) if "header" in archive else {}
            if header.get("format") != FORMAT:
                raise _no_shard(path)
            if header["version"] > FORMAT_VERSION:
                raise InputError(
                    f"{printable(path)} is a shard of format version {header['version']}, and this "
                    f"release reads up to version {FORMAT_VERSION}. Upgrade rnbrw-explorer."
                )
            run, index, steps = ShardedRun(**header["run"]), header["index"], header["steps"]
            kinds = [*ShardedRun.__annotations__.values(), int, int]
            is_typed = list(map(type, (*run, index, steps))) == kinds
            if not (is_typed and 0 <= index < run.shards <= MAX_SHARDS):
                raise damaged(path)
            return ShardFile(path, run, index, steps)

    def tally(self) -> Ints:
        with _opened(self.path) as archive:
            return archive["counts"].astype(np.uint64, casting="safe").astype(np.int64)

    def graph(self) -> Graph:
        with _opened(self.path) as archive:
            graph = _graph_from(archive)
            if graph.fingerprint != self.run.graph:
                raise damaged(self.path)
            return graph


def damaged(path: str) -> InputError:
    return InputError(
        f"The shard {printable(path)} is truncated or damaged. Copy it again, or run its job again."
    )


def _no_shard(path: str) -> InputError:
    return InputError(f"{printable(path)} is not a shard. Make one with {option('shard', 'I/K')}.")


@contextmanager
def _opened(path: str) -> Iterator[Mapping[str, Values]]:
    try:
        stream = Path(path).open("rb")  # noqa: SIM115 (only this call's errors are the path's)
    except OSError as error:
        raise InputError(f"Cannot read {printable(path)}: {error.strerror}.") from None
    try:
        with stream:
            if not ZIP_MARK.startswith(stream.read(len(ZIP_MARK))):
                raise _no_shard(path)
            stream.seek(0)
            with np.load(stream, allow_pickle=False) as archive:
                yield archive
    except InputError:
        raise
    except (*DAMAGE, LookupError, TypeError, AttributeError):
        raise damaged(path) from None


def _graph_members(graph: Graph) -> dict[str, Values]:
    members = {"edges": narrowed(graph.edges)}

    def stored(values: Values | None) -> Any:
        """Numbers become a member, which is named here. Other values are listed in place."""
        if values is None or values.dtype == object:
            return None if values is None else values.tolist()
        members[name := f"array{len(members)}"] = values
        return name

    about: dict[str, Any] = {"names": graph.names, "directed": graph.directed}
    about["notices"] = list(map(template_of, graph.notices))
    about["steps"] = graph.steps
    about |= {field: stored(getattr(graph, field)) for field in OPTIONAL_ARRAYS}
    for field in ATTRIBUTES:
        about[field] = {key: stored(values) for key, values in getattr(graph, field).items()}
    return members | {"graph": _as_json(about)}


def _graph_from(archive: Mapping[str, Values]) -> Graph:
    def restored(entry: Any) -> Any:
        if entry is None:
            return None
        return archive[entry] if isinstance(entry, str) else objects(entry)

    about = _from_json(archive["graph"])
    parts = {field: restored(about[field]) for field in OPTIONAL_ARRAYS}
    for field in ATTRIBUTES:
        parts[field] = {key: restored(entry) for key, entry in about[field].items()}
    edges = archive["edges"].astype(np.int64).reshape(-1, 2)
    if edges.min() < 0 or edges.max() >= len(about["names"]):
        raise ValueError("an edge to no node")
    ignored = NoticeKind.WEIGHTS_IGNORED.value
    notices = [ignored if x.startswith(IGNORED_IN_V1) else x for x in about["notices"]]
    parts |= {"notices": tuple(map(stored_notice, notices)), "steps": tuple(about.get("steps", ()))}
    return Graph(tuple(about["names"]), edges, about["directed"], **parts)


def _as_json(value: object) -> Values:
    """A value that JSON lacks, such as a date, becomes the text that every writer makes of it."""
    text = json.dumps(value, default=lambda x: x.item() if isinstance(x, np.generic) else str(x))
    return np.frombuffer(text.encode(), np.uint8)


def _from_json(member: Values) -> Any:
    return json.loads(member.tobytes())
