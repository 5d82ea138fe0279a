"""The million-node row of the paper's Table 1, with 20 minutes of CPU time for each contender.

    python -m benchmarks.million_table [CONTENDER ...]

These are the cells of the `table` experiment's `million` preset. Its own limit is on the clock;
the limits here are on CPU time and memory, so a busy machine gives the same row. Linux only.
"""

import math
import resource
import sys
import time
from functools import partial

from rnbrw_core.experiments.cells import DONE, Cell, CellResult, measure, warm_up
from rnbrw_core.experiments.contenders import contender
from rnbrw_core.experiments.plan import make_plan
from rnbrw_core.runtime.worker import Worker, WorkerError

CPU_SECONDS = 20 * 60
ADDRESS_SPACE = 12 * 2**30
LIKELIEST_FIRST = (
    *("louvain", "recipe+louvain", "rnbrw+louvain", "rnbrw+louvain+refine", "label-propagation"),
    *("louvain+refine", "walktrap", "rnbrw+cnm", "recipe+cnm", "infomap", "cnm"),
)


def measure_within_limits(cell: Cell) -> CellResult:
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    resource.setrlimit(resource.RLIMIT_AS, (ADDRESS_SPACE, ADDRESS_SPACE))
    warm_up()
    deadline = math.ceil(time.process_time()) + CPU_SECONDS
    resource.setrlimit(resource.RLIMIT_CPU, (deadline, resource.RLIM_INFINITY))
    return measure(cell, threads=1)


def outcome(worker: Worker, cell: Cell) -> str:
    before = ended_workers_seconds() + worker.call(time.process_time)
    try:
        result = worker.call(partial(measure_within_limits, cell))
    except WorkerError as error:
        if ended_workers_seconds() - before >= CPU_SECONDS:
            return f"timed out after {CPU_SECONDS} s of CPU time"
        return f"failed: {error}"
    if result.status != DONE:
        return f"{result.status}: {result.note}"
    return ", ".join(f"{name} {round(value, 3):,}" for name, value in result.measures.items())


def ended_workers_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def main() -> None:
    plan = make_plan("table", "million")
    with Worker() as worker:
        for each in map(contender, sys.argv[1:] or LIKELIEST_FIRST):
            cell = plan.cell(plan.points[0], each, graph=0)
            print(f"{each.title}: {outcome(worker, cell)}", flush=True)


if __name__ == "__main__":
    from benchmarks import million_table  # the worker can find its task only under this name

    million_table.main()
