"""Which question Explore and Communities each answer, and why their groups can differ."""

from rnbrw_core import DetectionSettings, Graph, Recommendation, WalkSettings
from rnbrw_core.recommendation.working_graph import WEIGHTS_USED
from rnbrw_core.wording import listed

SAME_LEVEL = 1.2


def explore_purpose(graph: Graph, walk: WalkSettings, detection: DetectionSettings) -> str:
    weights = graph.input_weights
    is_ignored = (
        weights is not None and weights.min() < weights.max() and not walk.uses_input_weights
    )
    here = f"one fixed scale (resolution {detection.resolution:g})"
    return (
        "This page asks whether RNBRW's weights help two standard methods, Louvain and CNM. They "
        f"run at {here}{' and ignore the weights in the file' if is_ignored else ''}. Communities "
        f"asks what the best groups are: it chooses the scale itself"
        f"{' and uses those weights' if is_ignored else ''}, so its groups can differ from these."
    )


def communities_purpose(found: Recommendation) -> str:
    resolution, reasons = found.resolution, []
    if resolution and not 1 / SAME_LEVEL < resolution < SAME_LEVEL:
        size = "smaller" if resolution > 1 else "larger"
        reasons.append(
            f"this answer has resolution {resolution:.2g}, which gives {size} groups than 1"
        )
    if WEIGHTS_USED in found.notices:
        reasons.append("it uses the file's own weights, which Explore ignores unless asked")
    if found.known or found.settings.communities or found.settings.min_size:
        reasons.append("you have steered it")
    why = listed(reasons) or "it takes the best of many runs, and may find that there is nothing"
    return (
        "This page asks what the best groups are. Explore asks whether RNBRW's weights help two "
        f"standard methods at resolution 1. The groups can differ, because {why}."
    )
