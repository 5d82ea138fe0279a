"""The compiled loop of the force layout.

Edges pull and all pairs push with the heavy-tailed forces of t-SNE, which set clusters apart
where a spring model gives a hairball. The loop releases the GIL, which igraph's layouts do not.
"""

import numpy as np
from numpy import float32 as f32

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.runtime.jit import inlined, kernel

EARLY_SHARE, EARLY_PULL = 0.2, 3.0  # a stronger pull at first lets clusters pass each other
LONG_PULL = 0.004  # however long an edge is, it still pulls
MOMENTUM, GRAVITY, LONGEST_MOVE = 0.8, 0.02, 1.0
PERSONAL_SPACE = f32(0.12)  # keeps the nodes of a clique from meeting in a point


@kernel
def relax(at: Values, edges: Ints, pull: Floats, rounds: int, stride: int) -> None:
    """Move the (2, n) float32 positions toward balance. `pull` has a sum of about n.

    In each round, one node in `stride` pushes.
    """
    n = at.shape[1]
    velocity = np.zeros((2, n), f32)
    for turn in range(rounds):
        far, close, nearness = np.zeros((2, n), f32), np.zeros((2, n), f32), np.zeros(n, f32)
        pushers = range(turn % stride, n, stride)
        for node in pushers:
            _push_from(node, at, far, close, nearness)
        crowding, cooling = n / (nearness.sum() - len(pushers) + 1e-3), 1 - turn / rounds
        strength = (EARLY_PULL if turn < EARLY_SHARE * rounds else 1.0) / 2
        _pull_along(edges, pull, strength, at, close)
        for axis in range(2):
            for i in range(n):
                force = crowding * far[axis, i] + close[axis, i] - GRAVITY * at[axis, i] / n**0.75
                move = MOMENTUM * velocity[axis, i] + cooling * force
                velocity[axis, i] = min(max(move, -LONGEST_MOVE), LONGEST_MOVE)
                at[axis, i] += velocity[axis, i]


@inlined
def _push_from(node: int, at: Values, far: Values, close: Values, nearness: Values) -> None:
    """Adding to each other node's force, not summing this one's, lets the loop vectorise."""
    x, y = at[0, node], at[1, node]
    for i in range(at.shape[1]):
        dx, dy = at[0, i] - x, at[1, i] - y
        near = f32(1) / (f32(1) + dx * dx + dy * dy)
        push = near * near
        far[0, i] += push * dx
        far[1, i] += push * dy
        close[0, i] += push * push * PERSONAL_SPACE * dx
        close[1, i] += push * push * PERSONAL_SPACE * dy
        nearness[i] += near


@inlined
def _pull_along(edges: Ints, pull: Floats, strength: float, at: Values, force: Values) -> None:
    for edge in range(len(edges)):
        u, v = edges[edge, 0], edges[edge, 1]
        dx, dy = at[0, u] - at[0, v], at[1, u] - at[1, v]
        draw = strength * pull[edge] * (1 / (1 + dx * dx + dy * dy) + LONG_PULL)
        force[0, u] -= draw * dx
        force[1, u] -= draw * dy
        force[0, v] += draw * dx
        force[1, v] += draw * dy
