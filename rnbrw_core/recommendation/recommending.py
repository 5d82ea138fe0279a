"""From a graph to its recommended partition."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from rnbrw_core.arrays import Floats, Ints, Values
from rnbrw_core.communities.partition import Partition, SearchRecord, searched_partition
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.graph.alignment import PartitionLike
from rnbrw_core.graph.notices import applicable_notices
from rnbrw_core.graph.structure import components
from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.recommendation.candidates import COMPONENTS, LARGE_EDGES, Candidate, Searcher
from rnbrw_core.recommendation.evidence import Evidence, weigh_evidence
from rnbrw_core.recommendation.known import (
    Known,
    checked_known,
    group_numbers_of,
    with_known_pieces,
)
from rnbrw_core.recommendation.leiden import LABEL, Adjacency
from rnbrw_core.recommendation.nesting import broad_and_fine, nested_levels
from rnbrw_core.recommendation.result import Level, Recommendation, SearchState
from rnbrw_core.recommendation.selection import select
from rnbrw_core.recommendation.steering import Steering, check_request, unreached_notices
from rnbrw_core.recommendation.summary import NO_EDGES, Findings
from rnbrw_core.recommendation.thread_pool import SearchPool
from rnbrw_core.recommendation.working_graph import (
    SMALLEST_COMMUNITY,
    WEIGHTS_USED,
    WorkingGraph,
    working_graph,
)
from rnbrw_core.runtime.progress import Progress, reporting
from rnbrw_core.settings import DEFAULTS, RecommendationSettings, WalkSettings
from rnbrw_core.walk.estimation import IN_PROCESS, Execution, run_walks
from rnbrw_core.walk.runner import thread_count

WALK_SHARE, USUAL_TASKS = 0.15, 20
"""For the progress, since nobody knows beforehand how many runs of Leiden a search takes."""
LARGE_WALKERS_PER_EDGE = 1


def recommend(
    graph: GraphLike,
    *,
    seed: int = 0,
    communities: int | None = None,
    min_size: int | None = None,
    known: PartitionLike | None = None,
    own_weights: bool = True,
    thin: bool = True,
    threads: int | None = None,
    progress: Progress | bool | None = None,
) -> Recommendation:
    """Find a graph's communities at a few nested scales, and say whether to believe them.

    Leiden runs at many resolutions, with and without RNBRW's weights. The recommended scale is the
    one that describes the graph most briefly and that separate runs agree on. Lone nodes and
    components of under six nodes are set aside, each as a community of its own.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
        In a directed graph, the two arcs of a pair are added.
    seed : int, default 0
    communities : int, optional
        Find exactly so many, not counting what is set aside. If it is the number of groups in
        `known`, every node that can be reached joins one of them.
    min_size : int, optional
        No community is smaller, unless its whole component is.
    known : mapping of node to group, or a partition of some nodes, optional
        Nodes of one group end together and those of different groups apart, and the rest of their
        communities follow them. Communities with no known node stay as they are.
    own_weights : bool, default True
        Use the graph's input weights. Edges whose weight is not positive are then left out.
    thin : bool, default True
        If those weights are used, most pairs are linked and the mean degree is above 20, keep only
        each node's 10 strongest edges. The bits are then those of the thinned graph.
    threads : int, optional
        By default one for each core. The result does not depend on it.
    progress : bool or callable, optional
        True shows a bar. A function is called with a rising share of the work, and can stop the
        work by raising.

    Returns
    -------
    Recommendation

    Raises
    ------
    InputError
        If the graph has no edges, or `communities`, `min_size` and `known` cannot be met.

    Examples
    --------
    >>> from rnbrw_core import erdos_renyi, ring_of_cliques
    >>> ring = ring_of_cliques(cliques=30, size=5)
    >>> recommend(ring).level.count, recommend(ring, communities=7).level.count
    (30, 7)
    >>> recommend(erdos_renyi(200)).has_structure
    False
    """
    settings = RecommendationSettings(seed, own_weights, thin, communities, min_size)
    searched = as_graph(graph, has_weights=True, joins_arcs=True)
    with reporting(progress, "Searching") as report:
        found = find_recommendation(searched, settings, Execution(threads, report), known)
    warn(() if searched is graph else notices_to_warn_of(found))
    return found


def all_notices(found: Recommendation) -> list[str]:
    read = applicable_notices(found.graph.notices, has_weights=True, joins_arcs=True)
    return [*read, *found.notices]


def notices_to_warn_of(found: Recommendation) -> list[str]:
    """Those of a search that did not take the graph as it stood."""
    return [notice for notice in found.notices if notice != WEIGHTS_USED]


def find_recommendation(
    graph: Graph,
    settings: RecommendationSettings,
    execution: Execution = IN_PROCESS,
    known: PartitionLike | None = None,
    *,
    resolution: float | None = None,
    walks: bool = True,
) -> Recommendation:
    """A `resolution` is taken in place of the best. Without `walks`, RNBRW has no part."""
    require_edges(graph)
    threads, report = thread_count(execution.threads), execution.progress or (lambda share: None)
    known, working = checked_known(graph, known), working_graph(graph, settings)
    groups = group_numbers_of(graph, working, known)
    check_request(working, settings, groups)
    working = with_known_pieces(working, groups)
    record = SearchRecord(working.kept.edges, known, working.unplaced(groups)[0])

    def partition(labels: Values) -> Partition:
        return searched_partition(working.users_labels(labels), graph, record)

    result = partial(Recommendation, graph, settings, known)
    if not working.n:  # no weight is positive
        count = len(set(known.values()))
        level = Level(partition(np.empty(0, LABEL)), 0.0, 0.0, COMPONENTS, count, NO_EDGES, "")
        return result((level,), level, None, None, False, working.notices, SearchState(working))

    walking = Execution(threads, lambda share: report(share * WALK_SHARE))
    credit = _credit(working, settings.seed, walking) if walks else None

    def report_tasks(done: int) -> None:
        report(1 - (1 - WALK_SHARE) * math.exp(-done / USUAL_TASKS))

    with SearchPool(threads, len(working.pairs.edges), report_tasks) as pool:
        searcher = _searcher(working, credit, settings.seed, pool)
        findings = _search(working, searcher, settings, groups, resolution, pool)
    levels = tuple(_level(findings, place, partition) for place in range(len(findings.levels)))
    report(1.0)
    broad, fine = (None if k is None else levels[k] for k in (findings.broad, findings.fine))
    level, has_structure = levels[findings.recommended], findings.evidence.has_structure
    notices = (*working.notices, *unreached_notices(working, settings, groups))
    search = SearchState(working, execution.threads, searcher, credit)
    return result(levels, level, broad, fine, has_structure, notices, search)


def restored_search(graph: Graph, settings: RecommendationSettings, known: Known) -> SearchState:
    """For stored levels, so that their confidence can be computed."""
    working = working_graph(graph, settings)
    working = with_known_pieces(working, group_numbers_of(graph, working, known))
    if not working.n:
        return SearchState(working)
    credit = _credit(working, settings.seed, IN_PROCESS)
    with SearchPool(None, len(working.pairs.edges), lambda done: None) as pool:
        return SearchState(working, None, _searcher(working, credit, settings.seed, pool), credit)


def _search(
    working: WorkingGraph,
    searcher: Searcher,
    settings: RecommendationSettings,
    groups: Ints,
    resolution: float | None,
    pool: SearchPool,
) -> Findings:
    """Choose a scale, test it, nest the other levels around it, and then steer."""
    chosen, trial, candidates = select(working, searcher, pool, resolution)
    evidence = weigh_evidence(working, searcher, chosen, pool)
    levels = nested_levels(searcher, chosen, SMALLEST_COMMUNITY, pool)
    if resolution is None and _is_nothing(chosen, evidence):
        pieces = components(working.n, working.pairs.edges).astype(LABEL)
        chosen = searcher.scored(pieces, 0.0, COMPONENTS)
        levels = [chosen, *(level for level in levels if level.count > chosen.count)]

    if settings.communities or settings.min_size or groups.max() >= 0:
        steering = Steering(working, searcher, settings, groups, candidates, pool)
        steered, smallest = steering.steered(levels, chosen), settings.min_size or 1
        if steered is not chosen or min(level.sizes.min() for level in levels) < smallest:
            chosen = steered
            levels = nested_levels(searcher, chosen, max(smallest, SMALLEST_COMMUNITY), pool)

    place = levels.index(chosen)
    views = (None, None) if chosen.origin == COMPONENTS else broad_and_fine(levels, place)
    return Findings(working, settings, evidence, levels, place, *views, trial, groups)


def _is_nothing(chosen: Candidate, evidence: Evidence) -> bool:
    return evidence.has_structure is False or chosen.modularity <= 1e-9


def _credit(working: WorkingGraph, seed: int, execution: Execution) -> Floats | None:
    """RNBRW's weights under whole-cycle credit, or None if no walk closes."""
    edges = working.pairs.edges
    walkers = LARGE_WALKERS_PER_EDGE * len(edges) if len(edges) > LARGE_EDGES else None
    settings = WalkSettings(walkers, seed, credit="cycle")
    weights = run_walks(Graph(tuple(range(working.n)), edges), settings, execution).weights
    return weights if weights.any() else None


def _searcher(
    working: WorkingGraph, credit: Floats | None, seed: int, pool: SearchPool
) -> Searcher:
    both = [working.pairs]
    if credit is not None:
        edges, own = working.pairs
        floored = np.maximum(credit, DEFAULTS["floor"] * credit.mean())
        both.append(Pairs(edges, floored if own is None else floored * own))
    graphs = pool.map(lambda pairs: Adjacency.of(pairs, working.n), both)
    return Searcher(graphs[0], graphs[-1], seed)


def _level(findings: Findings, place: int, partition: Callable[[Values], Partition]) -> Level:
    found = findings.levels[place]
    return Level(
        partition(found.labels),
        resolution=found.resolution,
        bits_saved=found.bits,
        candidate=found.origin,
        count=findings.count_at(place),
        summary=findings.summary(place),
        details=findings.details(place),
    )
