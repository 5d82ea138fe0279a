"""One plain sentence on what the weights changed, which claims no more than the scores show."""

from collections.abc import Mapping

from rnbrw_core.communities.effects import Effect
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.wording import listed

LEAST_MATCH = 0.1
"""Below this AMI, a partition has next to nothing in common with the known communities."""
NO_WEIGHTS = "Every weight is 0, so both sides ran on the plain graph and nothing changed."
AMI_SCALE = "AMI is 1 for a perfect match, and 0 for chance."
UNWEIGHTED = "the graph without weights"
EFFECTS = {1: "helped", 0: "made no clear difference to", -1: "hurt"}


def baseline_of(weights: EdgeWeights) -> str:
    """What the plain side of a comparison with these weights runs on."""
    uses_own = weights.settings.uses_input_weights
    baseline = "the graph with its input weights" if uses_own else UNWEIGHTED
    return f"{baseline}, and a pair's two arcs added" if weights.graph.directed else baseline


def verdict(effects: Mapping[str, Effect], has_truth: bool) -> str:
    titled = {METHODS[method].title: effect for method, effect in effects.items()}
    if not has_truth:
        return _by_bits(titled)
    changes, misses = [], []
    for title, effect in titled.items():
        if max(effect.before, effect.after) < LEAST_MATCH:
            misses.append(f"{title} (AMI {effect.before:z.2f} → {effect.after:z.2f})")
        else:
            changes.append(_change(title, effect, "AMI "))
    sentences = []
    if changes:
        sentences.append(f"Against the known communities, the weights {' and '.join(changes)}.")
    if misses:
        sentences.append(f"Neither side finds the known communities with {' or '.join(misses)}.")
    return " ".join([*sentences, AMI_SCALE])


def _by_bits(effects: Mapping[str, Effect]) -> str:
    """With no known communities, a partition is judged by how much it shortens a description."""
    if all(max(x.before, x.after) <= 0 for x in effects.values()):
        return (
            f"With or without the weights, the groups found by {listed([*effects])} are no clearer "
            "than chance would make them. So this graph cannot show whether the weights help."
        )
    changes = " and ".join(_change(title, effect) for title, effect in effects.items())
    return (
        f"The weights {changes}. The score is the bits saved for each edge, and "
        "higher is better. No communities are known, so that is evidence and not proof."
    )


def _change(title: str, effect: Effect, score: str = "") -> str:
    figures = f"{score}{effect.before:z.2f} → {effect.after:z.2f}"
    if effect.runs > 1:
        tally = f"better in {effect.wins} of" if effect.wins or effect.losses else "the same in all"
        figures += f", {tally} {effect.runs} runs"
    return f"{EFFECTS[effect.direction]} {title} ({figures})"
