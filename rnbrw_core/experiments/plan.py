"""An experiment with its settings, laid out as cells."""

import itertools
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property, partial

from rnbrw_core.errors import InputError, look_up
from rnbrw_core.experiments.catalogue import EXPERIMENTS, Experiment
from rnbrw_core.experiments.cells import Cell, CellResult, LfrParameters, measure
from rnbrw_core.experiments.contenders import CONTENDERS, RECIPE, Contender
from rnbrw_core.experiments.settings import ExperimentSettings, edited
from rnbrw_core.settings import DEFAULTS, PAPER_RECIPE
from rnbrw_core.weightings import WEIGHTINGS

GridPoint = Mapping[str, float]
"""One value of each parameter that can take several."""

AXES = ("nodes", "mu", "degree", "log_degree", "walkers")
MOST_CELLS = 5_000
MOST_PANELS = 9
MOST_EDGES = 15_000_000


@dataclass(frozen=True)
class ExperimentPlan:
    name: str
    settings: ExperimentSettings

    @property
    def experiment(self) -> Experiment:
        return EXPERIMENTS[self.name]

    @cached_property
    def contenders(self) -> list[Contender]:
        return [CONTENDERS[name] for name in self.settings.contenders]

    @cached_property
    def axes(self) -> dict[str, tuple[float, ...]]:
        return {axis: values for axis in AXES if (values := getattr(self.settings, axis))}

    @cached_property
    def points(self) -> list[GridPoint]:
        combinations = itertools.product(*self.axes.values())
        return [dict(zip(self.axes, values, strict=True)) for values in combinations]

    @cached_property
    def cells(self) -> dict[Cell, Contender]:
        """Every point on its first graph, then on its second, so that whole curves come early."""
        order = itertools.product(range(self.settings.graphs), self.points, self.contenders)
        return {self.cell(point, each, graph): each for graph, point, each in order}

    @property
    def most_edges(self) -> int:
        """About how many edges the largest graph has."""
        return max(round(point["nodes"] * _degree(point) / 2) for point in self.points)

    def task(self, cell: Cell, threads: int) -> Callable[[], CellResult]:
        return partial(measure, cell, threads)

    def cell(self, point: GridPoint, contender: Contender, graph: int) -> Cell:
        weighting, walkers, floor = contender.weighting, None, DEFAULTS["floor"]
        if weighting == RECIPE:
            weighting, walkers, floor = "rnbrw", PAPER_RECIPE.walkers_per_edge, PAPER_RECIPE.floor
        if WEIGHTINGS[weighting].walks and "walkers" in point:
            walkers = float(point["walkers"])
        benchmark = self._benchmark(point, graph)
        return Cell(benchmark, weighting, walkers, floor, contender.method, contender.refine)

    def _benchmark(self, point: GridPoint, graph: int) -> LfrParameters:
        n, degree = int(point["nodes"]), _degree(point)
        customary = (10, 50) if degree < 1.5 * math.log(n) else (20, 100)
        sizes = self.settings.sizes or customary
        return LfrParameters(
            n=n,
            mu=float(point["mu"]),
            average_degree=degree,
            max_degree=self.settings.max_degree,
            min_community=sizes[0],
            max_community=sizes[-1],
            degree_exponent=2.0,
            community_exponent=1.0,
            seed=self.settings.seed + graph,
        )


def make_plan(
    name: str, preset: str = "quick", changes: Mapping[str, str] | None = None
) -> ExperimentPlan:
    """An experiment's preset, with any parameters changed as text.

    >>> len(make_plan("degree", changes={"nodes": "1000", "graphs": "1"}).cells)  # 3 degrees × 6
    18
    """
    presets = look_up("experiment", name, EXPERIMENTS).presets
    plan = ExperimentPlan(name, edited(look_up("preset", preset, presets), changes or {}))
    _check_size(plan)
    return plan


def _degree(point: GridPoint) -> float:
    if "degree" in point:
        return float(point["degree"])
    return round(point["log_degree"] * math.log(point["nodes"]), 3)


def _check_size(plan: ExperimentPlan) -> None:
    points = math.prod(map(len, plan.axes.values()))
    panels = points // len(plan.axes[plan.experiment.varies])
    if plan.experiment.panel_per_method:
        panels *= len({each.method for each in plan.contenders})
    cells = points * len(plan.contenders) * plan.settings.graphs
    if cells > MOST_CELLS:
        raise InputError(
            f"That makes {cells:,} cells, and an experiment stops at {MOST_CELLS:,}. "
            "Ask for fewer values, contenders or graphs."
        )
    if panels > MOST_PANELS:
        raise InputError(
            f"That makes {panels} panels, and a figure holds {MOST_PANELS}. List fewer values "
            f"for the parameters other than {plan.experiment.varies}, or fewer methods."
        )
    if plan.most_edges > MOST_EDGES:
        raise InputError(
            f"The largest graph would have about {plan.most_edges:,} edges, and an experiment "
            f"stops at {MOST_EDGES:,}. Lower the number of nodes or the degree."
        )
