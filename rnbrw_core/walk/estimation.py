"""Retracing probabilities from many walks."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from rnbrw_core.errors import InputError, checked_seed, whole_number
from rnbrw_core.graph import Graph, require_edges
from rnbrw_core.walk.cycles import has_cycle, no_cycles_notice
from rnbrw_core.walk.input_weights import check_input_weights, step_bias
from rnbrw_core.walk.plan import MAX_WALKERS, Plan
from rnbrw_core.walk.result import Estimate
from rnbrw_core.walk.runner import Runner, thread_count

Progress = Callable[[float], object]
NO_DASK = "A cluster needs Dask. Install rnbrw-explorer[cluster], or: pip install distributed"


def estimate(
    graph: Graph,
    walkers: int | None = None,
    *,
    seed: int = 0,
    threads: int | None = None,
    input_weights: str = "ignore",
    progress: Progress | None = None,
    client: Any = None,
) -> Estimate:
    """Estimate how often each edge closes the cycle of a non-backtracking walk.

    `walkers` is the number of walks to start; the paper uses `graph.m`. The default runs until
    max(32m, 100,000) walks have closed, within budgets of attempts and steps. The counts depend
    on the edges, the seed and the number of walkers, and never on `threads` (default: all cores).

    `input_weights` is "ignore", "multiply" or "bias". `progress` is called many times a second
    with the share of the run that is done, and can stop the run by raising. With a Dask `client`,
    the cluster's threads walk instead of this machine's, and the counts are the same.

    >>> from rnbrw_core import house
    >>> result = estimate(house(), walkers=100_000)
    >>> round(float(result.probabilities.max()), 2)  # the ceiling: 7/24
    0.29
    """
    start, plan = empty_estimate(graph, seed, input_weights), _plan(graph, walkers)
    # Threads wait for one another at a checkpoint, so stop only where the run may end.
    stops = plan.possible_ends(graph.n)
    run = _run(start, plan, stops, runner_factory(start, threads, client), progress)
    return deque(run, maxlen=1).pop()


def iter_estimates(
    graph: Graph,
    walkers: int | None = None,
    *,
    seed: int = 0,
    threads: int | None = None,
    input_weights: str = "ignore",
    progress: Progress | None = None,
    resume: Estimate | None = None,
    client: Any = None,
) -> Iterator[Estimate]:
    """The run of `estimate`, with one Estimate at each of its log-spaced checkpoints.

    With `resume`, go on from an earlier Estimate of the same run. `walkers` is still the total.

    >>> from rnbrw_core import house
    >>> [result.walkers for result in iter_estimates(house(), walkers=15)]
    [10, 11, 12, 14, 15]
    """
    start, plan = empty_estimate(graph, seed, input_weights), _plan(graph, walkers)
    if resume is not None:
        _check_same_run(start, resume, plan)
    make_runner = runner_factory(start, threads, client)
    run = _run(resume or start, plan, plan.checkpoints(), make_runner, progress)
    return (replace(result, counts=result.counts.copy()) for result in run)


def _plan(graph: Graph, walkers: int | None) -> Plan:
    return Plan(graph.m, None if walkers is None else checked_walkers(walkers))


def checked_walkers(walkers: int) -> int:
    return whole_number("the number of walkers", walkers, 1, MAX_WALKERS)


def empty_estimate(graph: Graph, seed: int, input_weights: str) -> Estimate:
    """A run before its first walker, once its arguments have been checked."""
    require_edges(graph)
    check_input_weights(graph, input_weights)
    return Estimate(graph, np.zeros(graph.m, np.int64), 0, 0, checked_seed(seed), input_weights)


def runner_factory(start: Estimate, threads: int | None, client: Any) -> Callable[[], Any]:
    """Check now where the walkers are to run, and return what sets up their runner later."""
    from rnbrw_core.walk.arcs import arc_table

    graph, bias = start.graph, step_bias(start.graph, start.input_weights)
    count = thread_count(threads)
    if client is None:
        return lambda: Runner(arc_table(graph, bias), start.seed, count)
    try:
        from rnbrw_core.walk.cluster import ClusterRunner, check_client
    except ImportError:
        raise InputError(NO_DASK) from None
    check_client(client)
    return lambda: ClusterRunner(client, graph, bias, start.seed)


def _run(
    start: Estimate,
    plan: Plan,
    checkpoints: Iterable[int],
    make_runner: Callable[[], Any],
    progress: Progress | None,
) -> Iterator[Estimate]:
    """The estimates share one array of counts, which goes on changing until the last."""
    if not has_cycle(start.graph):
        yield without_cycles(start, plan)
        return
    counts, walkers, closed, steps = start.counts.copy(), start.walkers, start.closed, start.steps
    with make_runner() as runner:
        for checkpoint in checkpoints:
            if plan.share_done(walkers, closed, steps) >= 1:
                break
            if checkpoint <= walkers:
                continue
            for started, newly_closed, taken in runner.run(walkers, checkpoint, counts):
                walkers, closed, steps = walkers + started, closed + newly_closed, steps + taken
                if progress:
                    progress(plan.share_done(walkers, closed, steps))
            if plan.share_done(walkers, closed, steps) < 1:
                yield replace(start, counts=counts, walkers=walkers, steps=steps, notices=())
    yield with_closing_notices(replace(start, counts=counts, walkers=walkers, steps=steps), plan)


def without_cycles(start: Estimate, plan: Plan) -> Estimate:
    """Every walker would be discarded, so none need set out."""
    return replace(start, walkers=plan.walkers or plan.m, notices=(no_cycles_notice(start.graph),))


def with_closing_notices(result: Estimate, plan: Plan) -> Estimate:
    """A finished run, with what a reader of its weights should know."""
    notices = [plan.shortfall(result.walkers, result.closed, result.steps)]
    if not result.closed:
        notices.append("No walk closed a cycle, so every weight is 0.")
    elif not result.weights.any():
        notices.append(
            "Every edge that closed a walk has the input weight 0, so every weight is 0."
        )
    elif result.closed < 4 * plan.m and (unseen := np.mean(result.counts == 0)) > 0.2:
        notices.append(
            f"With so few closed walks, {unseen:.0%} of the edges closed none and have the "
            "weight 0. Without a floor, that breaks sparse graphs into fragments."
        )
    return replace(result, notices=tuple(filter(None, notices)))


def _check_same_run(start: Estimate, resume: Estimate, plan: Plan) -> None:
    if (resume.graph.fingerprint, resume.seed, resume.input_weights) != (
        start.graph.fingerprint,
        start.seed,
        start.input_weights,
    ):
        raise InputError("A run can resume only with its own graph, seed and use of input weights.")
    if plan.walkers and plan.walkers < resume.walkers:
        raise InputError(
            f"This run already has {resume.walkers:,} walkers. Ask for more than that."
        )
