"""An experiment's editable parameters: how each is written, and its limits."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from rnbrw_core.errors import InputError, look_up, real_number, whole_number
from rnbrw_core.experiments.contenders import contender
from rnbrw_core.wording import quoted


@dataclass(frozen=True)
class ExperimentSettings:
    """`PARAMETERS` says what each field means. Every combination of the listed values is run."""

    contenders: tuple[str, ...]
    nodes: tuple[int, ...]
    mu: tuple[float, ...]
    degree: tuple[float, ...] = ()
    log_degree: tuple[float, ...] = ()
    walkers: tuple[float, ...] = ()
    max_degree: int = 50
    sizes: tuple[int, ...] = ()
    graphs: int = 3
    seed: int = 0
    time_limit: float = 60

    def text(self, name: str) -> str:
        """A parameter as `edited` reads it."""
        value = getattr(self, name)
        values = value if isinstance(value, tuple) else (value,)
        return ",".join(str(each).removesuffix(".0") for each in values)


@dataclass(frozen=True)
class Parameter:
    title: str
    meaning: str
    kind: type
    least: float = 0
    most: float = 0
    values: int = 1
    """How many values it can list."""

    def read(self, text: str) -> Any:
        """The value that `text` spells, or a tuple of them if this parameter takes several.

        >>> PARAMETERS["nodes"].read("1e4, 500")
        (500, 10000)
        """
        if re.search(r"\d,0\d\d", text):
            raise InputError(f"{self.title}: commas separate values, so write 10000, not 10,000.")
        words = text.replace(",", " ").split()
        if not 1 <= len(words) <= self.values:
            wanted = "1 value" if self.values == 1 else f"1 to {self.values} values"
            raise InputError(f"{self.title} takes {wanted}, not {len(words):,}.")
        if self.kind is str:
            return tuple(dict.fromkeys(contender(word).name for word in words))
        numbers = sorted({self._number(word) for word in words})
        return numbers[0] if self.values == 1 else tuple(numbers)

    def _number(self, word: str) -> float:
        try:
            number = float(word)
        except ValueError:
            raise InputError(f"{self.title} must be a number, not {quoted(word)}.") from None
        if self.kind is int:
            return whole_number(self.title, number, int(self.least), int(self.most))
        return real_number(self.title, number, self.least, self.most)


PARAMETERS = {
    "contenders": Parameter(
        "Contenders",
        "what to compare, each as [WEIGHTING+]METHOD[+refine]; the weighting recipe is RNBRW as "
        "the paper runs it",
        str,
        values=24,
    ),
    "nodes": Parameter("Nodes", "the number of nodes", int, 100, 1_000_000, values=12),
    "mu": Parameter("Mixing μ", "the share of edges between communities", float, 0, 1, values=20),
    "degree": Parameter("Average degree", "the average degree", float, 2, 100, values=12),
    "log_degree": Parameter(
        "Average degree ÷ ln n", "the average degree, in multiples of ln n", float, 0.5, 5, 12
    ),
    "walkers": Parameter(
        "Walkers per edge", "walks started, in multiples of m", float, 0.01, 1000, values=12
    ),
    "max_degree": Parameter("Maximum degree", "the largest degree", int, 3, 1000),
    "sizes": Parameter(
        "Community sizes",
        "the smallest and the largest community; left empty, 10,50 at a degree near ln n and "
        "20,100 above it",
        int,
        3,
        100_000,
        values=2,
    ),
    "graphs": Parameter("Graphs", "random graphs behind each point", int, 1, 50),
    "seed": Parameter("Seed", "graph i, its walks and its detection use seed + i", int, 0, 999_999),
    "time_limit": Parameter(
        "Time limit", "seconds allowed for one contender on one graph", float, 0.1, 86_400
    ),
}


def editable(settings: ExperimentSettings) -> dict[str, Parameter]:
    """The parameters that apply. An experiment gives its degree in one way only, for instance."""
    return {
        name: parameter
        for name, parameter in PARAMETERS.items()
        if getattr(settings, name) != () or name == "sizes"
    }


def edited(settings: ExperimentSettings, texts: Mapping[str, str]) -> ExperimentSettings:
    """The settings with some parameters changed, from text as a person types it."""
    changes: dict[str, Any] = {}
    for name, text in texts.items():
        parameter = look_up("parameter", name, PARAMETERS)
        if name not in editable(settings):
            raise InputError(
                f"This experiment does not use {name}. It takes: {', '.join(editable(settings))}."
            )
        changes[name] = () if name == "sizes" and not text.strip() else parameter.read(text)
    return replace(settings, **changes)
