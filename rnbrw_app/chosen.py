"""A graph that a visitor has chosen, with what it takes to get the same graph again."""

import io
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from secrets import token_hex
from typing import Any

import numpy as np

from rnbrw_app.locations import HOME
from rnbrw_app.views.layouts import default_layout
from rnbrw_app.views.snippet import call
from rnbrw_core import Graph, read_graph
from rnbrw_core.generators import GENERATORS

SAMPLES: dict[str, dict[str, Any]] = tomllib.loads(
    (HOME / "sample_graphs" / "samples.toml").read_text(encoding="utf-8")
)
FIRST_SAMPLE = next(iter(SAMPLES))


@dataclass(frozen=True, eq=False)
class Chosen:
    graph: Graph
    title: str
    about: str
    code: str
    """A Python expression for the graph."""
    layout: str
    address: Mapping[str, Any] = field(default_factory=dict)
    """The query parameters that restore it; none for an upload."""


@dataclass(frozen=True, eq=False)
class Upload:
    name: str
    content: bytes
    token: str = field(default_factory=token_hex)
    """Tells the widgets of this file from those of an earlier one with the same name."""

    def open(self) -> io.BytesIO:
        file = io.BytesIO(self.content)
        file.name = self.name
        return file


@cache
def sample(name: str) -> Chosen:
    entry = SAMPLES[name]
    if "generator" in entry:
        made = generated(entry["generator"], entry.get("parameters", {}))
        graph, code = made.graph, made.code
    else:
        import networkx

        truth = entry.get("truth")
        graph = Graph.from_networkx(getattr(networkx, entry["networkx"])(), truth=truth)
        code = f"rc.Graph.from_networkx(nx.{entry['networkx']}(), truth={truth!r})"
    if "positions" in entry:
        graph = replace(graph, positions=np.array(entry["positions"], float))
    layout = entry.get("layout", default_layout(graph))
    return Chosen(graph, entry["title"], entry["shows"], code, layout, {"sample": name})


def generated(kind: str, parameters: Mapping[str, Any]) -> Chosen:
    generator = GENERATORS[kind]
    graph = generator.make(**parameters)
    about = (generator.make.__doc__ or "").partition("\n")[0].replace("`", "")
    code = call(f"rc.{generator.make.__name__}", **parameters)
    address = {
        "graph_seed" if name == "seed" else name: value for name, value in parameters.items()
    }
    return Chosen(graph, generator.title, about, code, "force", {"generator": kind, **address})


def uploaded(file: Upload, truth: Upload | str | None, options: Mapping[str, Any]) -> Chosen:
    """`truth` is a second file, or the name of a node attribute."""
    graph = read_graph(
        file.open(), truth=truth.open() if isinstance(truth, Upload) else truth, **options
    )
    named = {} if truth is None else {"truth": getattr(truth, "name", truth)}
    code = call("rc.read_graph", repr(file.name), **named, **options)
    return Chosen(graph, file.name, "", code, default_layout(graph))
