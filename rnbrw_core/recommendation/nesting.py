"""Coarser and finer levels around one partition, each nested in the next."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

import numpy as np

from rnbrw_core.recommendation.candidates import COARSEST, MERGED, SPLIT, STEP, Candidate, Searcher
from rnbrw_core.recommendation.leiden import Adjacency, leiden
from rnbrw_core.recommendation.thread_pool import SearchPool

BROAD_POWER, FINE_FACTOR = 0.6, 2.0
MANY_COMMUNITIES = 15
"""With more, the broad view is the most modular of the coarser levels."""
LEAST_KEPT = 0.5
"""A level that keeps less of the weight inside communities has shattered them, and is no view."""
FINEST_FACTOR = 3.0
"""The levels end once they have so many times the communities of the one that they began with."""
SPLITS = 10
LARGE_STEP, LARGE_SPLITS = 3.0, 2
LEAST_CHANGE = 1.08
"""A level must differ from the last by this factor in its effective number of communities."""


def nested_levels(
    searcher: Searcher, middle: Candidate, smallest: int, pool: SearchPool
) -> list[Candidate]:
    """From coarse to fine, with `middle` among them. No finer community is under `smallest`."""
    finer, coarser = pool.map(
        lambda levels: _distinct(middle, levels),
        [_finer(searcher, middle, smallest, pool), _coarser(searcher, middle, pool)],
    )
    return [*reversed(coarser), middle, *finer]


def broad_and_fine(levels: Sequence[Candidate], middle: int) -> tuple[int | None, int | None]:
    """The places of the two other views, where there are such levels."""

    def nearest(places: range, count: float) -> int | None:
        distances = {k: abs(np.log(levels[k].effective_count / count)) for k in places}
        return min(distances, key=distances.__getitem__, default=None)

    count, least = levels[middle].effective_count, LEAST_KEPT * levels[middle].inside
    whole = sum(level.inside >= least for level in levels[middle:])
    fine = nearest(range(middle + 1, middle + whole), FINE_FACTOR * count)
    if levels[middle].count > MANY_COMMUNITIES:
        return max(range(middle), key=lambda k: levels[k].modularity, default=None), fine
    return nearest(range(middle), _broad_count(count)), fine


def split(
    searcher: Searcher, level: Candidate, resolution: float, smallest: int, pool: SearchPool
) -> Candidate:
    """Leiden on the edges inside communities, with the strengths of the whole graph."""
    inside, rng = searcher.plain.within(level.labels), searcher.rng(SPLIT, resolution)
    labels = searcher.run(inside, resolution, rng, pool.check, smallest=smallest)
    sizes = np.bincount(labels)
    if sizes.min() < smallest:  # steering can leave a community in pieces, which then stays whole
        is_whole = np.isin(level.labels, level.labels[sizes[labels] < smallest])
        keys = np.where(is_whole, level.labels + len(sizes), labels)
        labels = np.unique(keys, return_inverse=True)[1].astype(labels.dtype)
    return searcher.scored(labels, resolution, SPLIT)


def _finer(
    searcher: Searcher, middle: Candidate, smallest: int, pool: SearchPool
) -> Iterator[Candidate]:
    step, splits = (LARGE_STEP, LARGE_SPLITS) if searcher.is_large else (STEP, SPLITS)
    level = middle
    for power in range(1, splits + 1):
        if level.effective_count >= FINEST_FACTOR * middle.effective_count:
            return
        resolution = max(middle.resolution, COARSEST) * step**power
        yield (level := split(searcher, level, resolution, smallest, pool))


def _coarser(searcher: Searcher, middle: Candidate, pool: SearchPool) -> Iterator[Candidate]:
    """Many communities are merged at resolution 1 first, since step by step loses modularity."""
    graph = searcher.plain.contracted(middle.labels)
    if middle.count > MANY_COMMUNITIES and middle.resolution > 1:
        broad = leiden(graph, 1.0, searcher.rng(MERGED), check=pool.check)
        between = _merged(searcher, middle, graph.within(broad), pool)
        yield from takewhile(lambda level: level.resolution > STEP**0.5, between)
        yield (middle := searcher.scored(broad[middle.labels], 1.0, MERGED))
        graph = graph.contracted(broad)
    yield from _merged(searcher, middle, graph, pool)


def _merged(
    searcher: Searcher, level: Candidate, graph: Adjacency, pool: SearchPool
) -> Iterator[Candidate]:
    """Each from Leiden on the `graph` of the last one's communities, at a lower resolution."""
    resolution, broad = level.resolution, _broad_count(level.effective_count)
    step = LARGE_STEP if searcher.is_large else STEP
    while (resolution := resolution / step) >= COARSEST / (
        8 if level.effective_count > broad else 1
    ):
        merged = leiden(graph, resolution, searcher.rng(MERGED, resolution), check=pool.check)
        if not merged.any():
            return
        if merged.max() + 1 < graph.n:
            graph = graph.contracted(merged)
            yield (level := searcher.scored(merged[level.labels], resolution, MERGED))


def _distinct(middle: Candidate, levels: Iterator[Candidate]) -> list[Candidate]:
    kept = [middle]
    for level in levels:
        counts = sorted([level.effective_count, kept[-1].effective_count])
        if counts[1] >= LEAST_CHANGE * counts[0] and level.modularity > 0:
            kept.append(level)
    return kept[1:]


def _broad_count(count: float) -> float:
    return float(max(2.0, count**BROAD_POWER))
