"""All that decides a result, besides the graph.

The command's flags, the app's controls and links, the snippet, cache keys and the metadata of
exports are all derived from these fields. A field's name is also its keyword in Python.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any, NamedTuple, Self

from rnbrw_core.errors import MAX_SEED, look_up, real_number, whole_number
from rnbrw_core.graph import Graph

MAX_WALKERS = 10**15
INPUT_WEIGHTS = {
    "ignore": "treat all edges alike",
    "multiply": "scale each edge's result by its input weight",
    "bias": "pick each step in proportion to the input weights",
}
CREDITS = {
    "closing": "the paper's: all to the edge that closed the cycle",
    "cycle": "shared equally among all the edges of the cycle",
}
NEGATIVE = {
    "keep": "leave them",
    "drop": "remove those edges",
    "absolute": "take each weight's size",
}
SIDES = {
    "none": "both sides stay",
    "first": "onto the rows, or the sources",
    "second": "onto the columns, or the targets",
}


class Setting(NamedTuple):
    """What a face needs in order to offer a field."""

    title: str
    meaning: str
    kind: type
    least: Any = None
    most: Any = None
    step: float = 1
    choices: Mapping[str, str] | None = None
    """Each with what it means."""

    def checked(self, value: Any) -> Any:
        name = f"the {self.title.lower()}"
        if self.choices:
            look_up(f"choice of {self.title.lower()}", value, self.choices)
        elif self.kind is int:
            return whole_number(name, value, self.least, self.most)
        elif self.kind is float:
            return real_number(name, value, self.least, self.most)
        return bool(value) if self.kind is bool else value


def _field(default: Any, *about: Any, **limits: Any) -> Any:
    return field(default=default, metadata={"setting": Setting(*about, **limits)})


def _seed() -> Any:
    return _field(0, "Seed", "The same seed gives the same result.", int, 0, MAX_SEED)


@dataclass(frozen=True)
class Settings:
    def __post_init__(self) -> None:
        for part in fields(self):
            if (value := getattr(self, part.name)) is not None or part.default is not None:
                object.__setattr__(self, part.name, part.metadata["setting"].checked(value))

    @classmethod
    def offered(cls) -> dict[str, Setting]:
        return {part.name: part.metadata["setting"] for part in fields(cls)}

    @classmethod
    def picked_from(cls, values: Mapping[Any, Any]) -> Self:
        """From flags, controls or keywords. What is absent or None keeps its default."""
        return cls(**{name: values[name] for name in cls.offered() if values.get(name) is not None})

    def changed(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        return {p.name: x for p in fields(self) if (x := getattr(self, p.name)) != p.default}


@dataclass(frozen=True)
class WalkSettings(Settings):
    """How the walkers run.

    Attributes
    ----------
    walkers : int or None
        The walks to start. None runs until enough have closed.
    seed : int
    input_weights : {"ignore", "multiply", "bias"}
    credit : {"closing", "cycle"}
    """

    walkers: int | None = _field(
        None,
        "Number of walkers",
        "The walks to start. By default they run until 32 for each edge have closed (8 under "
        "whole-cycle credit), and at least 100,000.",
        int,
        1,
        MAX_WALKERS,
    )
    seed: int = _seed()
    input_weights: str = _field(
        "ignore",
        "Input weights",
        "What to do with the graph's own weights. Once used, they count on both sides.",
        str,
        choices=INPUT_WEIGHTS,
    )
    credit: str = _field(
        "closing", "Credit", "Which edges earn the credit for a cycle.", str, choices=CREDITS
    )

    @property
    def uses_input_weights(self) -> bool:
        return self.input_weights != "ignore"


@dataclass(frozen=True)
class DetectionSettings(Settings):
    """How communities are detected. `detect` describes each field.

    Attributes
    ----------
    method : str
    resolution : float
    floor : float
    refine : bool
    seed : int
    """

    method: str = _field("louvain", "Method", "The algorithm that divides the nodes.", str)
    resolution: float = _field(
        1.0,
        "Resolution",
        "Above 1, Louvain and Leiden find more and smaller communities; below 1, fewer.",
        float,
        1e-6,
        1e9,
        step=0.25,
    )
    floor: float = _field(
        0.01,
        "Floor",
        "Before detection, each weight is raised to at least this share of the mean weight.",
        float,
        0.0,
        1.0,
        step=0.01,
    )
    refine: bool = _field(
        False,
        "Refine",
        "Fit the resolution to the communities found, then improve them with Leiden. It goes "
        "beyond the paper, and a comparison applies it to both sides.",
        bool,
    )
    seed: int = _seed()


@dataclass(frozen=True)
class RecommendationSettings(Settings):
    """How a partition is recommended. `recommend` describes each field.

    Attributes
    ----------
    seed : int
    own_weights, thin : bool
    communities, min_size : int or None
    """

    seed: int = _seed()
    own_weights: bool = _field(
        True, "Use the edges' weights", "Heavier edges bind more. Negative ones never bind.", bool
    )
    thin: bool = _field(
        True,
        "Thin a dense graph",
        "If most pairs of a weighted graph are linked, keep each node's 10 strongest edges.",
        bool,
    )
    communities: int | None = _field(
        None,
        "Number of communities",
        "Find exactly so many. Lone nodes and small separate pieces do not count.",
        int,
        1,
        10**9,
    )
    min_size: int | None = _field(
        None,
        "Smallest community",
        "No community has fewer nodes, unless it is a separate piece of the network.",
        int,
        1,
        10**9,
    )


@dataclass(frozen=True)
class PreparationSettings(Settings):
    """What `prepare` does to a graph, in this order."""

    negative: str = _field(
        "keep", "Negative weights", "What to do with negative weights.", str, choices=NEGATIVE
    )
    project: str = _field(
        "none",
        "Projection",
        "Keep one side of a two-mode graph, linked by the neighbours that its nodes share.",
        str,
        choices=SIDES,
    )
    above: float | None = _field(
        None, "Weights above", "Keep the edges that are heavier.", float, -1e15, 1e15, step=0.1
    )
    strongest: int | None = _field(
        None, "Strongest edges", "Keep so many of each node's heaviest edges.", int, 1, 10**9
    )
    core: int | None = _field(
        None, "k-core", "Peel off nodes until each has at least so many neighbours.", int, 1, 10**9
    )
    largest_component: bool = _field(
        False, "Largest component", "Keep only the largest connected part.", bool
    )


_KINDS = (WalkSettings, DetectionSettings, RecommendationSettings, PreparationSettings)
OFFERED = {name: setting for kind in _KINDS for name, setting in kind.offered().items()}
"""Every setting by name. All kinds share one seed."""
DEFAULTS = {name: default for kind in _KINDS for name, default in vars(kind()).items()}


def walkers_for(graph: Graph, per_edge: float) -> int:
    return max(round(per_edge * graph.m), 1)


@dataclass(frozen=True)
class Recipe:
    """A named preset of the walk and the detection."""

    title: str
    summary: str
    walkers_per_edge: float
    floor: float

    def walk(self, settings: WalkSettings, graph: Graph) -> WalkSettings:
        return replace(settings, walkers=walkers_for(graph, self.walkers_per_edge))

    def detection(self, settings: DetectionSettings) -> DetectionSettings:
        return replace(settings, floor=self.floor)


PAPER_RECIPE = Recipe("Paper's recipe", "m walkers and no floor under the weights", 1.0, 0.0)
RECIPES = Setting(
    "Recipe",
    "The default walks until 32 walks have closed for each edge, and at least 100,000. "
    f"The paper has {PAPER_RECIPE.summary}.",
    str,
    choices={"default": "Default", "paper": PAPER_RECIPE.title},
)
