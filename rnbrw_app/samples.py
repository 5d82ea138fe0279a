"""The graphs that an address can name: the samples, and what the generators make."""

import tomllib
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from rnbrw_app.locations import HOME
from rnbrw_app.views.snippet import call
from rnbrw_core import Graph
from rnbrw_core.generators import GENERATORS
from rnbrw_core.projects.model.graph_source import GraphSource

SAMPLES: dict[str, dict[str, Any]] = tomllib.loads(
    (HOME / "sample_graphs" / "samples.toml").read_text(encoding="utf-8")
)
FIRST_SAMPLE = next(iter(SAMPLES))


class About(NamedTuple):
    """What goes with a graph that an address names."""

    id: str
    """Under which a visitor's work on it is kept."""
    sentence: str
    code: str
    """Python that follows `graph = `."""
    layout: str | None


@cache
def sample(name: str) -> GraphSource:
    entry = SAMPLES[name]
    if "generator" in entry:
        graph = GENERATORS[entry["generator"]].make(**entry.get("parameters", {}))
    else:
        import networkx

        network = getattr(networkx, entry["networkx"])()
        graph = Graph.from_networkx(network, truth=entry.get("truth"))
    if "positions" in entry:
        graph = replace(graph, positions=np.array(entry["positions"], float))
    return GraphSource.of(graph, entry["title"], address={"sample": name})


def generated(kind: str, parameters: Mapping[str, Any]) -> GraphSource:
    generator, address = GENERATORS[kind], generator_address(kind, parameters)
    return GraphSource.of(generator.make(**parameters), generator.title, address=address)


def generator_address(kind: str, parameters: Mapping[str, Any]) -> dict[str, Any]:
    return {"generator": kind, **{address_name(name): x for name, x in parameters.items()}}


def address_name(parameter: str) -> str:
    """The seed of a generator is not that of the walks."""
    return "graph_seed" if parameter == "seed" else parameter


def parameters_in(address: Mapping[str, Any]) -> dict[str, Any]:
    defaults = GENERATORS[address["generator"]].defaults
    return {name: address.get(address_name(name), x) for name, x in defaults.items()}


def about(address: Mapping[str, Any]) -> About | None:
    if entry := SAMPLES.get(address.get("sample", "")):
        if "generator" in entry:
            code = _generator_code(entry["generator"], entry.get("parameters", {}))
        else:
            code = f"rc.Graph.from_networkx(nx.{entry['networkx']}(), truth={entry.get('truth')!r})"
        return About(f"sample {address['sample']}", entry["shows"], code, entry.get("layout"))
    if generator := GENERATORS.get(address.get("generator", "")):
        sentence = (generator.make.__doc__ or "").partition("\n")[0].replace("`", "")
        code = _generator_code(address["generator"], parameters_in(address))
        return About(code, sentence, code, "force")
    return None


def _generator_code(kind: str, parameters: Mapping[str, Any]) -> str:
    return call(f"rc.{GENERATORS[kind].make.__name__}", **parameters)
