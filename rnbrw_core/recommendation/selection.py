"""Which resolution to recommend, and the best partition at it."""

import math
from collections.abc import Sequence

import numpy as np

from rnbrw_core.arrays import Floats, Values
from rnbrw_core.recommendation.candidates import (
    COARSEST,
    Candidate,
    Searcher,
    Trial,
    climb,
    jump,
    trials_at,
)
from rnbrw_core.recommendation.leiden import leiden, without_small
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import SMALLEST_COMMUNITY, THINNING, WorkingGraph

SAMPLED_NODES = 8000
LEAST_MODULARITY, BITS_COUNT_FROM = 0.5, 0.75
"""As shares of the best modularity of any candidate."""
CLEAR_AGREEMENT = 0.95
"""On a large graph, two runs that agree so well leave no need to try other resolutions."""
LARGE_STEP = 2.0
POLISHING_ITERATIONS = 4
CLEARLY_MORE_BITS = 0.02


def select(
    working: WorkingGraph, searcher: Searcher, pool: SearchPool, resolution: float | None = None
) -> tuple[Candidate, Trial, list[Candidate]]:
    """The best partition, the trial of its resolution, and all the candidates that were tried.

    A `resolution` that is given is that of plain modularity, which then decides alone.
    """
    if resolution is not None:
        [trial] = trials_at(searcher, [resolution], pool)
        return _most_modular(trial, trial, searcher, pool), trial, list(trial)
    trials = _on_large_graph(searcher, pool) if searcher.is_large else climb(searcher, pool)
    trial = trials[0] if len(trials) == 1 else trials[_scores(trials, working).argmax()]
    candidates = [candidate for each in trials for candidate in each]
    chosen = _most_modular(trial, candidates, searcher, pool)
    shortest = max(trial, key=lambda each: each.bits)
    is_shorter = not working.is_crowded and shortest.bits > max(chosen.bits, 0) + CLEARLY_MORE_BITS
    return shortest if is_shorter else chosen, trial, candidates


def _on_large_graph(searcher: Searcher, pool: SearchPool) -> list[Trial]:
    fitted = jump(searcher, pool)
    if agreement(fitted.plain.labels, fitted.seeded.labels) >= CLEAR_AGREEMENT:
        return [fitted]
    steps = int(math.log(fitted.resolution / (2 * COARSEST), LARGE_STEP))
    coarser = [fitted.resolution / LARGE_STEP**step for step in range(steps, 0, -1)]
    return [*trials_at(searcher, coarser, pool), fitted]


def _scores(trials: Sequence[Trial], working: WorkingGraph) -> Floats:
    """Bits where good partitions save some, and else modularity; either times persistence."""
    modularity = np.array([[candidate.modularity for candidate in trial] for trial in trials])
    bits = np.array([[candidate.bits for candidate in trial] for trial in trials])
    best = modularity.max()
    is_modular = modularity >= min(LEAST_MODULARITY * best, best)
    persistence = persistences(trials, is_modular.any(axis=1))[:, None]
    if not working.is_crowded and (bits[modularity >= BITS_COUNT_FROM * best] > 0).any():
        scores = bits * persistence**2
    else:
        scores = modularity**3 * persistence
        scores[:, 1] = 0  # the weighted candidate is chosen only for its bits
    if best > 0 and working.pairs.weights is not None and working.clustered_by != THINNING:
        # A very coarse partition is very persistent, and the bits cannot see what it loses in
        # weight. On graphs without weights, and thinned ones, this factor does more harm than good.
        is_coarse = np.array([trial.resolution < 1 for trial in trials])
        scores[is_coarse] *= (modularity[is_coarse] / best) ** 3
    return np.asarray(np.where(is_modular, scores, -np.inf).max(axis=1))


def persistences(trials: Sequence[Trial], is_wanted: Values) -> Floats:
    """How well plain and seeded runs agree, one at each resolution and one at it or beside it."""
    sums, counts = np.zeros(len(trials)), np.zeros(len(trials))
    for i, trial in enumerate(trials):
        for j in range(max(i - 1, 0), min(i + 2, len(trials))):
            if is_wanted[i] or is_wanted[j]:
                sums[[i, j]] += agreement(trial.plain.labels, trials[j].seeded.labels)
                counts[[i, j]] += 1
    return np.maximum(sums / np.maximum(counts, 1), 1e-3)


def agreement(first: Values, second: Values) -> float:
    """AMI on a sample of the nodes, with chance estimated by shuffling: far quicker than `ami`.

    >>> agreement(np.array([0, 0, 1, 1]), np.array([1, 1, 0, 0]))
    1.0
    """
    rng, n = np.random.default_rng(0), len(first)
    if n > SAMPLED_NODES:
        sample = rng.choice(n, SAMPLED_NODES, replace=False)
        first, second, n = first[sample], second[sample], SAMPLED_NODES
    rows, width = first.astype(np.int64), int(second.max()) + 1
    mean = (_crowding(rows) + _crowding(second)) / 2
    if (together := _crowding(rows * width + second)) >= mean - 1e-9:
        return 1.0
    copies = max(SAMPLED_NODES // 4 // n, 1)
    shuffled = rng.permuted(np.tile(second, (copies, 1)), axis=1)
    apart = np.arange(copies)[:, None] * (rows.max() + 1)
    chance = _crowding(((apart + rows) * width + shuffled).ravel()) / copies
    return (together - chance) / max(mean - chance, 1e-9)


def _crowding(labels: Values) -> float:
    """Σ size × ln size, which is n × (ln n − entropy)."""
    ordered = np.sort(labels)
    sizes = np.diff(np.flatnonzero(np.concatenate([[True], ordered[1:] != ordered[:-1], [True]])))
    return float(sizes @ np.log(sizes))


def _most_modular(
    trial: Trial, candidates: Sequence[Candidate], searcher: Searcher, pool: SearchPool
) -> Candidate:
    """The best of all at the trial's resolution, improved further."""
    resolution, graph = trial.resolution, searcher.plain
    start = max([*trial, *candidates], key=lambda each: round(each.modularity_at(resolution), 9))
    iterations = 0 if searcher.is_large else POLISHING_ITERATIONS
    labels = leiden(graph, resolution, searcher.rng("polish"), start.labels, iterations, pool.check)
    labels = without_small(graph, labels, SMALLEST_COMMUNITY, resolution)
    return searcher.scored(labels, resolution, start.origin)
