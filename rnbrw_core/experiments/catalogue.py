"""The six experiments of the paper, and its own figures for Table 1."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from rnbrw_core.experiments.settings import ExperimentSettings


@dataclass(frozen=True)
class Experiment:
    title: str
    question: str
    claim: str
    """What the paper reports."""
    varies: str
    """The parameter along the horizontal axis. Any other with several values makes panels."""
    presets: Mapping[str, ExperimentSettings]
    """Always "quick", which takes under a minute on two cores, and "paper"."""
    panel_per_method: bool = False
    is_table: bool = False


def _on_both(*weightings: str) -> tuple[str, ...]:
    names = (f"{weighting}+{method}" for method in ("louvain", "cnm") for weighting in weightings)
    return tuple(name.removeprefix("none+") for name in names)


_OURS = ("none", "recipe", "rnbrw")
_SCALABLE = (*_OURS, "werw-kpath", "simrank", "khadivi")
_SMALL = ExperimentSettings(
    contenders=(),
    nodes=(500,),
    mu=(0.1, 0.2, 0.3, 0.4, 0.5, 0.6),
    degree=(7,),
    sizes=(30, 70),
    graphs=5,
    time_limit=300,
)
_WALKERS = ExperimentSettings(
    contenders=_on_both(*_OURS),
    nodes=(10_000,),
    mu=(0.3,),
    degree=(9, 27),
    walkers=(0.1, 0.3, 1, 3, 10, 30, 100),
    time_limit=300,
)
_WEIGHTINGS_MU = replace(_SMALL, contenders=_on_both(*_SCALABLE, "loop-modulus"))
_WEIGHTINGS_SIZE = ExperimentSettings(
    contenders=_on_both(*_SCALABLE),
    nodes=(500, 1000, 2000, 5000, 10_000),
    mu=(0.4,),
    log_degree=(1,),
    time_limit=300,
)
_ALGORITHMS_MU = replace(
    _SMALL,
    contenders=(
        *_on_both("recipe", "rnbrw"),
        *("infomap", "label-propagation", "walktrap", "spinglass", "edge-betweenness"),
    ),
)
_DEGREE = ExperimentSettings(
    contenders=_on_both(*_OURS),
    nodes=(10_000, 100_000),
    mu=(0.3,),
    log_degree=(1, 2, 3),
    time_limit=1200,
)
_TABLE = replace(
    _DEGREE,
    contenders=(
        *("louvain", "recipe+louvain", "rnbrw+louvain", "rnbrw+louvain+refine", "louvain+refine"),
        *("cnm", "recipe+cnm", "rnbrw+cnm", "rnbrw+cnm+refine"),
        *("infomap", "label-propagation", "walktrap"),
    ),
)


def _presets(paper: ExperimentSettings, **quick: Any) -> dict[str, ExperimentSettings]:
    return {"quick": replace(paper, graphs=2, time_limit=60, **quick), "paper": paper}


EXPERIMENTS = {
    "walkers": Experiment(
        "How many walkers",
        "How does detection improve as more walks are made?",
        "Most of the gain has come by m walkers, one for each edge.",
        "walkers",
        _presets(_WALKERS, nodes=(2000,)),
        panel_per_method=True,
    ),
    "weightings-mu": Experiment(
        "Weightings, as mixing grows",
        "Which weighting helps most as communities blur?",
        "RNBRW helps in all cases: far more than WERW-Kpath, SimRank and Khadivi's weights, "
        "and about as much as loop modulus.",
        "mu",
        _presets(_WEIGHTINGS_MU, nodes=(300,), mu=(0.1, 0.2, 0.3, 0.4, 0.5)),
        panel_per_method=True,
    ),
    "weightings-size": Experiment(
        "Weightings, as graphs grow",
        "Which weighting helps most on larger and larger sparse graphs?",
        "RNBRW helps at every size, and far more than its rivals.",
        "nodes",
        _presets(_WEIGHTINGS_SIZE, nodes=(250, 500, 1000, 2000, 3000)),
        panel_per_method=True,
    ),
    "algorithms-mu": Experiment(
        "Against other algorithms",
        "Do Louvain and CNM with RNBRW keep up with other algorithms as communities blur?",
        "With RNBRW, both are as good as the five others or better, at every mixing.",
        "mu",
        _presets(_ALGORITHMS_MU, nodes=(200,), mu=(0.1, 0.2, 0.3, 0.4, 0.5)),
    ),
    "degree": Experiment(
        "Sparse graphs",
        "How sparse can a large graph be before detection fails?",
        "With RNBRW, Louvain and CNM reach an NMI close to 1 even at the degree ln n.",
        "log_degree",
        _presets(_DEGREE, nodes=(1000, 4000)),
    ),
    "table": Experiment(
        "Table 1",
        "How do the scalable algorithms compare on large sparse graphs?",
        "RNBRW improves Louvain and CNM dramatically, to the level of the best other algorithms.",
        "log_degree",
        _presets(_TABLE, nodes=(1000, 3000))
        | {
            "million": replace(
                _TABLE, nodes=(1_000_000,), log_degree=(1,), graphs=1, time_limit=7200
            )
        },
        is_table=True,
    ),
}

_COLUMNS = (
    *("infomap", "label-propagation", "walktrap"),
    *("cnm", "louvain", "recipe+cnm", "recipe+louvain"),
)
_ROWS: dict[tuple[float, float], tuple[float | None, ...]] = {
    (10_000, 1): (0.912, 0.992, 0.763, 0.263, 0.740, 0.974, 0.970),
    (10_000, 2): (1, 0.995, 1, 0.276, 0.757, 1, 1),
    (10_000, 3): (1, 1, 1, 0.232, 0.882, 1, 1),
    (100_000, 1): (0.73, 0.988, 0.644, 0.154, 0.524, 0.975, 0.960),
    (100_000, 2): (1, 1, 1, 0.159, 0.649, 1, 1),
    (100_000, 3): (1, 1, 1, 0.118, 0.713, 1, 1),
    (1_000_000, 1): (0.994, 0.998, None, 0.050, 0.192, 0.989, 0.969),
}


def published(point: Mapping[str, float], contender: str) -> float | None:
    """The NMI that the paper's Table 1 gives for this point, if it gives one.

    >>> published({"nodes": 10_000, "mu": 0.3, "log_degree": 1}, "cnm")
    0.263
    """
    row = _ROWS.get((point["nodes"], point.get("log_degree", 0)))
    if row is None or point["mu"] != 0.3 or contender not in _COLUMNS:
        return None
    return row[_COLUMNS.index(contender)]
