"""One run cut into parts that separate jobs can walk, and those parts put together again."""

import hashlib
import itertools
import json
from collections import Counter
from collections.abc import Iterable, Sequence

from rnbrw_core.errors import InputError, whole_number
from rnbrw_core.graph import Graph
from rnbrw_core.messages import option
from rnbrw_core.settings import WalkSettings
from rnbrw_core.version import __version__
from rnbrw_core.walk.credit import counts_in, empty_tally
from rnbrw_core.walk.cycles import has_cycle
from rnbrw_core.walk.estimation import (
    Execution,
    Progress,
    empty_estimate,
    runner_factory,
    with_closing_notices,
)
from rnbrw_core.walk.result import Estimate, with_tally
from rnbrw_core.walk.schedule import WalkSchedule
from rnbrw_core.walk.shard_file import MAX_SHARDS, Shard, ShardedRun, ShardFile, damaged
from rnbrw_core.wording import a_few, printable

DIFFERENCES = {
    "graph": "another graph, or the same one read in another way",
    "names": "a graph with other node names",
    "seed": "the seed {}, not {}",
    "walkers": "{:,} walkers in all, not {:,}",
    "input_weights": "the input weights set to {}, not {}",
    "credit": "the credit {}, not {}",
    "shards": "{:,} shards, not {:,}",
    "release": "the release {}, not {}",
}


def check_shard(index: int, shards: int) -> None:
    whole_number("the number of shards", shards, 1, MAX_SHARDS)
    whole_number(f"a shard's number, counted from 0 among {shards:,},", index, 0, shards - 1)


def walk_shard(
    graph: Graph, settings: WalkSettings, index: int, shards: int, execution: Execution
) -> Shard:
    """Walk part `index` of a run of so many walkers, cut into `shards` equal parts."""
    check_shard(index, shards)
    make_runner = runner_factory(empty_estimate(graph, settings), execution)
    names = hashlib.sha256(json.dumps(list(map(str, graph.names))).encode()).hexdigest()
    run = ShardedRun(graph.fingerprint, names, shards=shards, release=__version__, **vars(settings))
    own = run.walkers_of(index)
    tally, walked, steps = empty_tally(graph.m, settings), 0, 0
    if own and has_cycle(graph):
        with make_runner() as runner:
            for started, _, taken in runner.run(own.start, own.stop, tally):
                walked, steps = walked + started, steps + taken
                if execution.progress:
                    execution.progress(walked / len(own))
    return Shard(run, index, steps, tally, graph)


def merge_shards(paths: Sequence[str], progress: Progress = lambda share: None) -> Estimate:
    """The estimate of the whole run, from the files of all its shards in any order."""
    files = [ShardFile.at(path) for path in paths]
    run = _common_run(files)
    _check_each_once(files, run.shards)
    graph = next(file for file in files if file.index == 0).graph()
    settings = WalkSettings.picked_from(run._asdict())
    tally = empty_tally(graph.m, settings)
    for done, file in enumerate(files, 1):
        part = file.tally()
        if part.shape != tally.shape or counts_in(part).sum() > len(run.walkers_of(file.index)):
            raise damaged(file.path)
        tally += part
        progress(done / len(files))
    start, schedule = empty_estimate(graph, settings), WalkSchedule(graph.m, settings)
    steps = sum(file.steps for file in files)
    return with_closing_notices(with_tally(start, tally, run.walkers, steps), schedule)


def _common_run(files: Sequence[ShardFile]) -> ShardedRun:
    """The run of most of the files, so that a refusal names the odd one out."""
    run = Counter(file.run for file in files).most_common(1)[0][0]
    example = next(file for file in files if file.run == run)
    for file, (field, template) in itertools.product(files, DIFFERENCES.items()):
        if (its := getattr(file.run, field)) != (usual := getattr(run, field)):
            raise InputError(
                printable(
                    f"{file.path} is from another run than {example.path}: it has "
                    f"{template.format(its, usual)}. Merge the shards of one run only."
                )
            )
    return run


def _check_each_once(files: Sequence[ShardFile], shards: int) -> None:
    seen: dict[int, str] = {}
    for file in files:
        if file.index in seen:
            raise InputError(
                f"Shard {file.index}/{shards} is repeated: it is in {printable(seen[file.index])} "
                f"and in {printable(file.path)}. Give each shard once."
            )
        seen[file.index] = file.path
    if missing := _as_ranges(index for index in range(shards) if index not in seen):
        which = "shard {} is" if shards - len(seen) == 1 else "shards {} are"
        raise InputError(
            f"Of the {shards:,} shards of this run, "
            f"{which.format(a_few(missing, len(missing), shown=100))} missing. Make each with "
            f"{option('shard', f'I/{shards}')}, and merge them all."
        )


def _as_ranges(numbers: Iterable[int]) -> list[str]:
    """Rising numbers as a job scheduler writes them.

    >>> _as_ranges([0, 3, 4, 5, 9])
    ['0', '3-5', '9']
    """
    stretches = itertools.groupby(enumerate(numbers), lambda pair: pair[1] - pair[0])
    runs = ([number for _, number in stretch] for _, stretch in stretches)
    return [f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
