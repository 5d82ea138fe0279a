"""Weight a network's edges by the cycles they close, and find communities with those weights.

>>> import rnbrw_core as rc
>>> graph = rc.ring_of_cliques(cliques=30, size=5)
>>> partition = rc.detect(graph, "louvain", weights=rc.estimate(graph).weights)
>>> rc.nmi(graph.truth, partition.labels)
1.0
"""

from rnbrw_core.communities.comparison import Comparison, compare
from rnbrw_core.communities.description_length import bits_saved
from rnbrw_core.communities.detection import detect
from rnbrw_core.communities.diagnosis import Diagnosis, diagnose
from rnbrw_core.communities.partition import Partition
from rnbrw_core.communities.scores import ami, modularity, nmi
from rnbrw_core.descriptions.describing import describe
from rnbrw_core.descriptions.description import Description
from rnbrw_core.errors import InputError, NoticeWarning
from rnbrw_core.formats import read_graph, read_truth
from rnbrw_core.generators.classics import (
    barabasi_albert,
    erdos_renyi,
    house,
    planted_partition,
    ring_of_cliques,
    watts_strogatz,
)
from rnbrw_core.generators.lfr_benchmark import lfr
from rnbrw_core.graph import Graph
from rnbrw_core.preparing.steps import prepare
from rnbrw_core.projects.model.changes import Changes
from rnbrw_core.projects.project import Project, open_project
from rnbrw_core.recommendation.finding import find_communities
from rnbrw_core.recommendation.recommending import recommend
from rnbrw_core.recommendation.result import Level, Recommendation
from rnbrw_core.settings import DetectionSettings, RecommendationSettings, WalkSettings
from rnbrw_core.version import __version__
from rnbrw_core.walk.closed_cycles import ClosedCycles, closed_cycles
from rnbrw_core.walk.estimation import estimate, iter_estimates
from rnbrw_core.walk.exact import exact_probabilities
from rnbrw_core.walk.result import Estimate
from rnbrw_core.weightings import weigh

__all__ = [
    "Changes",
    "ClosedCycles",
    "Comparison",
    "Description",
    "DetectionSettings",
    "Diagnosis",
    "Estimate",
    "Graph",
    "InputError",
    "Level",
    "NoticeWarning",
    "Partition",
    "Project",
    "Recommendation",
    "RecommendationSettings",
    "WalkSettings",
    "__version__",
    "ami",
    "barabasi_albert",
    "bits_saved",
    "closed_cycles",
    "compare",
    "describe",
    "detect",
    "diagnose",
    "erdos_renyi",
    "estimate",
    "exact_probabilities",
    "find_communities",
    "house",
    "iter_estimates",
    "lfr",
    "modularity",
    "nmi",
    "open_project",
    "planted_partition",
    "prepare",
    "read_graph",
    "read_truth",
    "recommend",
    "ring_of_cliques",
    "watts_strogatz",
    "weigh",
]
