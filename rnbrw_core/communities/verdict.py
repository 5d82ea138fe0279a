"""One plain sentence on what the weights changed, which claims no more than the scores show."""

from collections.abc import Sequence

from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import OutcomePair, Spread
from rnbrw_core.weightings import EdgeWeights
from rnbrw_core.wording import listed

SMALLEST_CHANGE = 0.01
"""A method with no randomness has no spread, but still turns on the noise in the weights."""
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


def direction(before: Spread, after: Spread) -> int:
    """1 for a gain, -1 for a loss, and 0 for a change that lies inside the spread.

    >>> direction(Spread(0.80, 0.03), Spread(0.84, 0.02)), direction(Spread(0.8, 0), Spread(0.7, 0))
    (0, -1)
    """
    change = after.mean - before.mean
    if abs(change) <= max(before.sd + after.sd, SMALLEST_CHANGE):
        return 0
    return 1 if change > 0 else -1


def verdict(pairs: Sequence[OutcomePair]) -> str:
    scored = [(a, a.ami, b.ami) for a, b in pairs if a.ami and b.ami]
    if not scored:
        return _by_bits(pairs)
    effects, misses = [], []
    for plain, before, after in scored:
        score = f"{METHODS[plain.method].title} (AMI {before.mean:z.2f} → {after.mean:z.2f})"
        if max(before.mean, after.mean) < LEAST_MATCH:
            misses.append(score)
        else:
            effects.append(f"{EFFECTS[direction(before, after)]} {score}")
    sentences = []
    if effects:
        sentences.append(f"Against the known communities, the weights {' and '.join(effects)}.")
    if misses:
        sentences.append(f"Neither side finds the known communities with {' or '.join(misses)}.")
    return " ".join([*sentences, AMI_SCALE])


def _by_bits(pairs: Sequence[OutcomePair]) -> str:
    """With no known communities, a partition is judged by how much it shortens a description."""
    titles = [METHODS[pair.plain.method].title for pair in pairs]
    if all(side.bits_saved.mean <= 0 for pair in pairs for side in pair):
        return (
            f"With or without the weights, the groups found by {listed(titles)} are no clearer "
            "than chance would make them. So this graph cannot show whether the weights help."
        )
    effects = [
        f"{EFFECTS[direction(before, after)]} {title} ({before.mean:z.2f} → {after.mean:z.2f})"
        for title, (before, after) in zip(
            titles, ([x.bits_saved for x in pair] for pair in pairs), strict=True
        )
    ]
    return (
        f"The weights {' and '.join(effects)}. The score is the bits saved for each edge, and "
        "higher is better. No communities are known, so that is evidence and not proof."
    )
