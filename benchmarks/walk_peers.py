"""What the walk kernel is measured against. Each peer returns the amount of work it did."""

import itertools
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np

import rnbrw_core as rc
from rnbrw_core.arrays import Ints, Values
from rnbrw_core.runtime.jit import kernel, prefetch, wide_product
from rnbrw_core.walk.kernel import STRIDE, _draw, _stream

Contender = Callable[[], float]
READS_AHEAD = (16, 64)


def textbook(graph: rc.Graph, walkers: int) -> Contender:
    """CSR, one walk at a time, a stamp for each node. Returns steps.

    To be fair to it, it has 32-bit indices, no rejection loop, our random generator, and arrays
    from NumPy, which asks for huge pages as it does for ours.
    """
    order = np.argsort(graph.edges.ravel(), kind="stable")
    offsets = np.concatenate([[0], np.cumsum(graph.degrees)])
    columns = offsets, graph.edges.ravel()[order], graph.edges[:, ::-1].ravel()[order], order // 2
    offsets, tails, heads, edge_of_arc = (column.astype(np.uint32) for column in columns)
    stamps, counts = np.zeros(graph.n, np.int32), np.zeros(graph.m, np.int64)
    ranges = itertools.pairwise(itertools.count(1, walkers))
    return lambda: _textbook(offsets, tails, heads, edge_of_arc, stamps, counts, *next(ranges))


@kernel
def _textbook(
    offsets: Values,
    tails: Values,
    heads: Values,
    edge_of_arc: Values,
    stamps: Values,
    counts: Ints,
    start: int,
    stop: int,
) -> int:
    stream, steps, one = _stream(0, start), 0, np.uint64(1)
    for walker in range(start, stop):
        stream += STRIDE
        arc = wide_product(_draw(stream), np.uint64(len(heads)))[0]
        previous, node = tails[arc], heads[arc]
        stamps[previous] = stamps[node] = walker
        steps += 1
        while True:
            first, last = np.uint64(offsets[node]), offsets[node + one] - one
            if first == last:
                break
            stream += STRIDE
            arc = first + wide_product(_draw(stream), last - first)[0]
            if heads[arc] == previous:
                arc = last
            previous, node = node, heads[arc]
            steps += 1
            if stamps[node] == walker:
                counts[edge_of_arc[arc]] += 1
                break
            stamps[node] = walker
    return steps


def bare_reads(graph: rc.Graph, reads: int, threads: int) -> dict[str, Contender]:
    """Independent random reads of an array as large as the kernel's records. Each returns reads.

    The processor overlaps such reads less well than a prefetch does, so the machine's limit is
    the fastest of these.
    """
    words = np.arange(2 * graph.m, dtype=np.uint64)
    pool, seeds = ThreadPoolExecutor(threads), itertools.count()

    def run(ahead: int) -> int:
        tasks = [
            pool.submit(_read, words, reads // threads, ahead, next(seeds)) for _ in range(threads)
        ]
        for task in tasks:
            task.result()
        return reads

    title = "bare read" if threads == 1 else f"bare read on {threads} threads"
    return {f"{title}, {ahead} ahead": partial(run, ahead) for ahead in READS_AHEAD}


@kernel
def _read(words: Values, reads: int, ahead: int, seed: int) -> np.uint64:
    """Each place is drawn once, prefetched, and read `ahead` turns later (a power of 2)."""
    stream, total = _stream(seed, 0), np.uint64(0)
    places = np.zeros(ahead, np.uint64)
    for turn in range(reads):
        stream += STRIDE
        waiting = np.uint64(turn & (ahead - 1))
        total += words[places[waiting]]
        places[waiting] = wide_product(_draw(stream), np.uint64(len(words)))[0]
        prefetch(words, places[waiting])
    return total


def authors_modes(graph: rc.Graph, walkers: int, length: float) -> dict[str, Contender]:
    """The two walk loops of the authors' package, if it is installed. Each returns steps.

    It counts only closed walks, so those are multiplied by `length`, our steps for each.
    Its `compute_weights(mode="E")` is one call of these; `mode="sample"` calls them once for each
    walker, at a cost in proportion to m, so it is far slower however many jobs it gets.
    """
    try:
        from rnbrw import weights
    except ImportError as error:
        print(f"\nWithout the authors' package: {error}.")
        return {}

    nx_graph = graph.to_networkx()
    for number, (*_, data) in enumerate(nx_graph.edges(data=True)):
        data["enum"] = number
    indptr, indices, lookup, edges, _, m = weights.graph_to_csr(nx_graph)
    pairs = walkers // 2  # it walks each sampled edge in both directions
    csr = indptr, indices, lookup, edges, m
    return {
        "authors, networkx": lambda: length * weights.walk_hole_E(nx_graph, pairs, 0).sum(),
        "authors, csr": lambda: length * weights.walk_hole_E_csr(*csr, pairs, 0).sum(),
    }
