"""A visitor's experiments on the server: their limits, their queue, and their results so far."""

import time
from functools import partial
from typing import Any

from rnbrw_app.server.job_queue import JobQueue
from rnbrw_app.server.jobs import QUEUE, Job
from rnbrw_core import InputError
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import MOST_CELLS, ExperimentPlan
from rnbrw_core.experiments.runner import run, worker_count
from rnbrw_core.experiments.study import StudyPlan
from rnbrw_core.runtime.worker import StoppedError

Plan = ExperimentPlan | StudyPlan
EXPERIMENT_QUEUE = JobQueue(places=2)
"""One cell can take minutes, so experiments queue among themselves and hold up no other page."""
WORKERS = 2
TURN_SECONDS = 20
"""After this long, a run lets a waiting one go first, as soon as its present cells end."""
RUN_HOURS = 3
MOST_NODES, MOST_EDGES, MOST_SECONDS = 100_000, 2_000_000, 1200


def refusal(plan: Plan) -> str | None:
    """Why the page will not run this plan, or None if it will."""
    if isinstance(plan, StudyPlan):  # its graphs were checked as they were read
        return None
    settings = plan.settings
    too_large = max(settings.nodes) > MOST_NODES or plan.most_edges > MOST_EDGES
    if too_large or settings.time_limit > MOST_SECONDS:
        return (
            f"This page stops at {MOST_NODES:,} nodes, {MOST_EDGES:,} edges and {MOST_SECONDS:,} "
            "seconds for a cell. Lower those, or use the command below."
        )
    return None


def start(plan: Plan, journal: Journal) -> Job[None]:
    """Run what the journal lacks. Beyond a full plan's worth, its oldest other cells make room."""
    if reason := refusal(plan):
        raise InputError(reason)
    journal.forget([cell for cell in journal.cells if cell not in plan.cells][:-MOST_CELLS])
    return Job(partial(_work, plan, journal))


def _work(plan: Plan, journal: Journal, job: Job[None]) -> None:
    QUEUE.leave(job)
    limit = MOST_SECONDS if isinstance(plan, StudyPlan) else plan.settings.time_limit
    workers, cells = min(WORKERS, worker_count(None)), list[Any](plan.cells)
    left, end = journal.pending(cells, limit), time.monotonic() + 3600 * RUN_HOURS
    try:
        while left:
            if job.stopping.is_set():
                raise StoppedError
            if time.monotonic() > end:
                raise TimeoutError(f"A run on this page pauses after {RUN_HOURS} hours.")
            EXPERIMENT_QUEUE.take(job, job.stopping)
            give_way = partial(_must_give_way, time.monotonic() + TURN_SECONDS, end)
            left = run(
                left,
                journal,
                limit,
                task=plan.task,
                workers=workers,
                threads=1,
                stop=job.stopping,
                give_way=give_way,
            )
    finally:
        EXPERIMENT_QUEUE.leave(job)


def _must_give_way(turn_end: float, run_end: float) -> bool:
    return time.monotonic() > (turn_end if EXPERIMENT_QUEUE.is_crowded else run_end)
