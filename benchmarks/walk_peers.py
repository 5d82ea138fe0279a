"""What the walk kernel is measured against. Each peer returns the amount of work it did."""

import importlib.util
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

import rnbrw_core as rc
from rnbrw_core.arrays import Ints, Values
from rnbrw_core.jit import kernel, wide_product
from rnbrw_core.walk.kernel import STRIDE, _draw

Contender = Callable[[], float]


def textbook(graph: rc.Graph, walkers: int) -> Contender:
    """CSR, one walk at a time, a stamp for each node. Returns steps.

    To be fair to it, it has 32-bit indices, no rejection loop, and our random generator.
    """
    order = np.argsort(graph.edges.ravel(), kind="stable")
    offsets = np.concatenate([[0], np.cumsum(graph.degrees)])
    columns = offsets, graph.edges.ravel()[order], graph.edges[:, ::-1].ravel()[order], order // 2
    offsets, tails, heads, edge_of_arc = (column.astype(np.uint32) for column in columns)
    counts = np.zeros(graph.m, np.int64)
    return lambda: _textbook(offsets, tails, heads, edge_of_arc, walkers, counts)


@kernel
def _textbook(
    offsets: Values, tails: Values, heads: Values, edge_of_arc: Values, walkers: int, counts: Ints
) -> int:
    stamps = np.zeros(len(offsets), np.int32)
    stream, steps, one = STRIDE, 0, np.uint64(1)
    for walker in range(1, walkers + 1):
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


def bare_read(graph: rc.Graph, reads: int, threads: int) -> Contender:
    """Independent random reads of an array as large as the kernel's records. Returns reads."""
    words = np.arange(2 * graph.m, dtype=np.uint64)

    def run() -> int:
        with ThreadPoolExecutor(threads) as pool:
            list(pool.map(lambda i: _read(words, reads // threads, i), range(threads)))
        return reads

    return run


@kernel
def _read(words: Values, reads: int, seed: int) -> np.uint64:
    stream, total = np.uint64(seed), np.uint64(0)
    for _ in range(reads):
        stream += STRIDE
        total += words[wide_product(_draw(stream), np.uint64(len(words)))[0]]
    return total


def authors_modes(graph: rc.Graph, walkers: int) -> dict[str, Contender]:
    """The two walk loops of the authors' package, if it is installed. Each returns closed walks.

    Its `compute_weights(mode="E")` is one call of these; `mode="sample"` calls them once for each
    walker, at a cost in proportion to m, so it is far slower however many jobs it gets.
    """
    if importlib.util.find_spec("rnbrw") is None:
        return {}
    from rnbrw import weights

    nx_graph = graph.to_networkx()
    for number, (*_, data) in enumerate(nx_graph.edges(data=True)):
        data["enum"] = number
    indptr, indices, lookup, edges, _, m = weights.graph_to_csr(nx_graph)
    pairs = walkers // 2  # it walks each sampled edge in both directions
    return {
        "networkx": lambda: weights.walk_hole_E(nx_graph, pairs, 0).sum(),
        "csr": lambda: weights.walk_hole_E_csr(indptr, indices, lookup, edges, m, pairs, 0).sum(),
    }
