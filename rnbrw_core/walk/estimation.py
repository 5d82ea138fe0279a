"""Retracing probabilities from many walks."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.inputs import GraphLike, as_graph, warn
from rnbrw_core.runtime.progress import Progress, reporting
from rnbrw_core.settings import WalkSettings
from rnbrw_core.walk.credit import MAX_CYCLE_WALKERS, empty_tally
from rnbrw_core.walk.cycles import has_cycle, no_cycles_notice
from rnbrw_core.walk.input_weights import check_input_weights, step_bias
from rnbrw_core.walk.result import Estimate, tally_of, with_tally
from rnbrw_core.walk.runner import Runner, thread_count
from rnbrw_core.walk.schedule import WalkSchedule

NO_DASK = "A cluster needs Dask. Install rnbrw-explorer[cluster], or: pip install distributed"


class Execution(NamedTuple):
    """Where the walkers run and who hears of their progress. It never changes a result."""

    threads: int | None = None
    progress: Progress | None = None
    client: Any = None


IN_PROCESS = Execution()


def estimate(
    graph: GraphLike,
    walkers: int | None = None,
    *,
    seed: int = 0,
    credit: str = "closing",
    threads: int | None = None,
    input_weights: str = "ignore",
    progress: Progress | bool | None = None,
    client: Any = None,
) -> Estimate:
    """Estimate how often each edge closes the cycle of a non-backtracking walk.

    A walker starts on a random arc and never steps straight back. When it reaches a node that it
    has visited, it has closed a cycle, and earns credit; at a dead end it is discarded.

    Parameters
    ----------
    graph : Graph, or anything that `find_communities` takes
    walkers : int, optional
        The walks to start; the paper has `graph.m`. The default runs until max(32m, 100,000) have
        closed, or max(8m, 100,000) under whole-cycle credit, within budgets of attempts and steps.
    seed : int, default 0
    credit : {"closing", "cycle"}, default "closing"
        "closing" is the paper's: the edge that closed the cycle gets 1. Under "cycle", each of the
        cycle's c edges gets 1/c, which needs fewer walkers.
    threads : int, optional
        By default one for each core. The counts do not depend on it.
    input_weights : {"ignore", "multiply", "bias"}, default "ignore"
        "multiply" scales each edge's result by the graph's own weight, and "bias" picks each step
        in proportion to those weights.
    progress : bool or callable, optional
        True shows a bar. A function is called many times a second with the share that is done, and
        can stop the run by raising.
    client : distributed.Client, optional
        A Dask cluster to walk on. The counts are the same.

    Returns
    -------
    Estimate
        With all weights 0, and a notice, if the graph has no cycle.

    Raises
    ------
    InputError
        If the graph has no edges, or its weights are to be used and are absent or negative.

    References
    ----------
    Moradi-Jamei, Shakeri, Poggi-Corradini and Higgins, arXiv:1805.07484.

    Examples
    --------
    >>> from rnbrw_core import house
    >>> result = estimate(house(), walkers=100_000)
    >>> round(float(result.probabilities.max()), 2)  # the ceiling: 7/24
    0.29
    """
    settings = WalkSettings(walkers, seed, input_weights, credit)
    walked = as_graph(graph, has_weights=settings.uses_input_weights)
    with reporting(progress, "Walking") as report:
        result = run_walks(walked, settings, Execution(threads, report, client))
    warn(() if walked is graph else result.notices)
    return result


def iter_estimates(
    graph: GraphLike,
    walkers: int | None = None,
    *,
    seed: int = 0,
    credit: str = "closing",
    threads: int | None = None,
    input_weights: str = "ignore",
    progress: Progress | None = None,
    resume: Estimate | None = None,
    client: Any = None,
) -> Iterator[Estimate]:
    """The run of `estimate`, with one Estimate at each of its log-spaced checkpoints.

    Parameters
    ----------
    graph, walkers, seed, credit, threads, input_weights, progress, client
        As in `estimate`, but `progress` can only be a function.
    resume : Estimate, optional
        An earlier checkpoint of the same run to go on from. `walkers` is still the total.

    Yields
    ------
    Estimate
        The last is what `estimate` returns.

    Examples
    --------
    >>> from rnbrw_core import house
    >>> [result.walkers for result in iter_estimates(house(), walkers=15)]
    [10, 11, 12, 14, 15]
    """
    settings = WalkSettings(walkers, seed, input_weights, credit)
    graph = as_graph(graph, has_weights=settings.uses_input_weights)
    return iter_walks(graph, settings, Execution(threads, progress, client), resume)


def run_walks(graph: Graph, settings: WalkSettings, execution: Execution = IN_PROCESS) -> Estimate:
    start, schedule = empty_estimate(graph, settings), WalkSchedule(graph.m, settings)
    # Threads wait for one another at a checkpoint, so stop only where the run may end.
    stops = schedule.possible_ends(graph.n)
    run = _run(start, schedule, stops, runner_factory(start, execution), execution.progress)
    return deque(run, maxlen=1).pop()


def iter_walks(
    graph: Graph,
    settings: WalkSettings,
    execution: Execution = IN_PROCESS,
    resume: Estimate | None = None,
) -> Iterator[Estimate]:
    start, schedule = empty_estimate(graph, settings), WalkSchedule(graph.m, settings)
    if resume is not None:
        _check_same_run(start, resume, schedule)
    make_runner = runner_factory(start, execution)
    run = _run(resume or start, schedule, schedule.checkpoints(), make_runner, execution.progress)
    return (
        replace(with_tally(x, tally_of(x).copy(), x.walkers, x.steps), notices=x.notices)
        for x in run
    )


def empty_estimate(graph: Graph, settings: WalkSettings) -> Estimate:
    """A run before its first walker, once the graph is known to suit the settings."""
    require_edges(graph)
    check_input_weights(graph, settings.input_weights)
    if settings.credit == "cycle" and settings.walkers:
        whole_number("the walkers of whole-cycle credit", settings.walkers, 1, MAX_CYCLE_WALKERS)
    fields: dict[str, Any] = vars(settings) | {"walkers": 0, "steps": 0}
    tally = empty_tally(graph.m, settings)
    return with_tally(Estimate(graph, tally, **fields), tally, 0, 0)


def runner_factory(start: Estimate, execution: Execution) -> Callable[[], Any]:
    """Check now where the walkers are to run, and return what sets up their runner later."""
    from rnbrw_core.walk.arcs import arc_table

    graph, bias = start.graph, step_bias(start.graph, start.input_weights)
    count = thread_count(execution.threads)
    if execution.client is None:
        return lambda: Runner(arc_table(graph, bias), start.seed, count)
    try:
        from rnbrw_core.walk.cluster import ClusterRunner, check_client
    except ImportError:
        raise InputError(NO_DASK) from None
    check_client(execution.client)
    return lambda: ClusterRunner(execution.client, graph, bias, start.seed)


def _run(
    start: Estimate,
    schedule: WalkSchedule,
    checkpoints: Iterable[int],
    make_runner: Callable[[], Any],
    progress: Progress | None,
) -> Iterator[Estimate]:
    """The estimates share one tally, which goes on changing until the last."""
    if not has_cycle(start.graph):
        yield with_closing_notices(start, schedule)
        return
    tally, walkers, closed, steps = tally_of(start).copy(), start.walkers, start.closed, start.steps
    with make_runner() as runner:
        for checkpoint in checkpoints:
            if schedule.share_done(walkers, closed, steps) >= 1:
                break
            if checkpoint <= walkers:
                continue
            for started, newly_closed, taken in runner.run(walkers, checkpoint, tally):
                walkers, closed, steps = walkers + started, closed + newly_closed, steps + taken
                if progress:
                    progress(schedule.share_done(walkers, closed, steps))
            if schedule.share_done(walkers, closed, steps) < 1:
                yield with_tally(start, tally, walkers, steps)
    yield with_closing_notices(with_tally(start, tally, walkers, steps), schedule)


def with_closing_notices(result: Estimate, schedule: WalkSchedule) -> Estimate:
    """A finished run, with what a reader of its weights should know."""
    if not result.closed and not has_cycle(result.graph):
        walkers = schedule.walkers or schedule.m  # all would be discarded, so none has set out
        return replace(result, walkers=walkers, notices=(no_cycles_notice(result.graph),))
    notices = [schedule.shortfall(result.walkers, result.closed, result.steps)]
    if not result.closed:
        notices.append("No walk closed a cycle, so every weight is 0.")
    elif not result.weights.any():
        notices.append(
            "Every edge that closed a walk has the input weight 0, so every weight is 0."
        )
    elif result.closed < 4 * schedule.m and (unseen := np.mean(result.probabilities == 0)) > 0.2:
        notices.append(
            f"With so few closed walks, {unseen:.0%} of the edges got no credit and have the "
            "weight 0. Without a floor, that breaks sparse graphs into fragments."
        )
    return replace(result, notices=tuple(filter(None, notices)))


def _check_same_run(start: Estimate, resume: Estimate, schedule: WalkSchedule) -> None:
    is_same = replace(resume.settings, walkers=None) == start.settings
    if not is_same or resume.graph.fingerprint != start.graph.fingerprint:
        raise InputError("A run can resume only with its own graph, seed and other settings.")
    if schedule.walkers and schedule.walkers < resume.walkers:
        raise InputError(
            f"This run already has {resume.walkers:,} walkers. Ask for more than that."
        )
