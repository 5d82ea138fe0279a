"""Whether a long history, or many communities, make a project slow.

    python -m benchmarks.undo

An undo is timed with the partition and the names that it gives, on an LFR graph of 45,000 edges.
The summary of the changes is timed on rings of triangles, a third of which split or merge.
"""

import statistics
import time
from collections.abc import Callable

import numpy as np

import rnbrw_core as rc
from rnbrw_core.projects.model.changes import Changes, Side, Versions

UNDOS = 9


def seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def undo_seconds(project: rc.Project) -> float:
    """The median of several in a row."""
    projects = [project]

    def undo() -> object:
        projects.append(projects[-1].undo())
        return projects[-1].partition, projects[-1].names

    return statistics.median(seconds(undo) for _ in range(UNDOS))


def summary_seconds(count: int) -> float:
    before = np.repeat(np.arange(count), 3)
    after = np.where(before % 6 == 1, before - 1, before)
    after[9::18] += count

    def side(ids: np.ndarray) -> Side:
        return Side(ids, {x: f"Community {x}" for x in np.unique(ids).tolist()})

    nodes, sides = tuple(range(len(before))), (side(before), side(after))
    return min(seconds(lambda: Changes("April", Versions(nodes, *sides)).summary) for _ in range(5))


def main() -> None:
    graph, rng = rc.lfr(9_000, average_degree=10), np.random.default_rng(0)
    project, times = rc.Project.of(rc.recommend(graph)), {}
    for edits in range(1, 501):
        project = project.move([graph.names[rng.integers(graph.n)]], to=int(rng.integers(100)))
        if edits in (10, 500):
            times[edits] = undo_seconds(project)
    print(f"An undo on {graph.m:,} edges")
    for edits, taken in times.items():
        print(f"  after {edits:3} edits {1000 * taken:8.1f} ms{taken / times[10]:7.2f} × after 10")
    print("Changes.summary")
    times = {count: summary_seconds(count) for count in (2_083, 4_166, 8_333, 16_666, 66_666)}
    for count, taken in times.items():
        each = taken / count / (times[2_083] / 2_083)
        print(f"  {count:6,} communities {1000 * taken:8.1f} ms{each:7.2f} × the first, for each")


if __name__ == "__main__":
    main()
