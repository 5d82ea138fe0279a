from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from itertools import pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import rnbrw_core as rc
from rnbrw_core.walk import kernel
from rnbrw_core.walk.aliases import NO_ALIAS, alias_tables
from rnbrw_core.walk.arcs import arc_table
from rnbrw_core.walk.tracing import trace_walks
from tests.walk import twins


@pytest.fixture(scope="module")
def lfr():
    return rc.lfr(1000)


@given(twins.small_graphs(nodes=12, edges=30), st.integers(1, 150), st.integers(0, 2**63 - 1))
def test_the_kernel_counts_exactly_what_the_naive_twin_counts(graph, walkers, seed):
    assert rc.estimate(graph, walkers, seed=seed).counts.tolist() == twins.counts(
        graph, walkers, seed
    )


@given(twins.small_graphs(nodes=12, edges=30), st.sampled_from(["ignore", "bias"]))
def test_traced_walks_are_the_ones_that_the_estimate_counts(graph, use):
    walks = trace_walks(graph, rc.WalkSettings(60, 3, use))
    credits = Counter(walk.edges[-1] for walk in walks if walk.closed)
    counts = rc.estimate(graph, 60, seed=3, input_weights=use).counts
    assert counts.tolist() == [credits[edge] for edge in range(graph.m)]
    for walk in walks:
        assert len(set(walk.nodes)) == len(walk.nodes) - walk.closed
        for i, edge in enumerate(walk.edges):
            assert set(graph.edges[edge]) == set(walk.nodes[i : i + 2])


@pytest.mark.parametrize("walkers", [None, 54_321])
def test_counts_do_not_depend_on_thread_count(lfr, walkers):
    one, *others = (rc.estimate(lfr, walkers, threads=threads) for threads in (1, 2, 7))
    for other in others:
        assert (other.walkers, other.steps) == (one.walkers, one.steps)
        assert np.array_equal(other.counts, one.counts)


@given(st.lists(st.integers(0, 3000), max_size=6), st.integers(1, 13), st.booleans())
def test_walks_do_not_depend_on_batches_or_on_the_size_of_the_visited_set(
    lfr, cuts, bits, lists_cycles
):
    table = arc_table(lfr)  # from 11 bits up, its visited sets are bitmaps
    bounds = [0, *sorted(cuts), 3000]
    walk = partial(kernel.walk, table.records, table.starts, None, 5)
    whole, steps, cycles = walk(0, 3000, 9, table.edge_of_arc)
    parts = [
        walk(first, stop - first, bits, table.edge_of_arc if lists_cycles else None)
        for first, stop in pairwise(bounds)
    ]
    closings, taken, listed = zip(*parts, strict=True)
    assert np.array_equal(np.concatenate(closings), whole)
    assert sum(taken) == steps
    assert sorted(np.concatenate(listed)) == (sorted(cycles) if lists_cycles else [])


def test_a_lane_that_runs_out_of_stamps_still_knows_what_it_has_visited():
    # On separate triangles every walk closes in three steps.
    corners = np.arange(300_000).reshape(-1, 3)
    sides = np.column_stack([corners.ravel(), np.roll(corners, 1, axis=1).ravel()])
    table = arc_table(rc.Graph.from_edges(sides))
    walkers = 3 * kernel.LANES * 2**32 // len(table.records)  # each walk uses up a stamp an arc
    closing, steps, _ = kernel.walk(table.records, table.starts, None, 0, 0, walkers, 8, None)
    assert (closing != kernel.DISCARDED).all()
    assert steps == 3 * walkers


def test_counts_do_not_depend_on_node_numbers(lfr):
    renumbered = replace(lfr, edges=np.random.default_rng(0).permutation(lfr.n)[lfr.edges])
    assert np.array_equal(rc.estimate(renumbered, 5000).counts, rc.estimate(lfr, 5000).counts)


def test_runs_from_several_python_threads_do_not_disturb_each_other(lfr):
    expected = [rc.estimate(lfr, 20_000, seed=seed).counts for seed in range(6)]
    with ThreadPoolExecutor(6) as pool:
        found = list(pool.map(lambda seed: rc.estimate(lfr, 20_000, seed=seed).counts, range(6)))
    assert np.array_equal(found, expected)


def test_neighbouring_seeds_are_independent():
    # The ceiling's count over many seeds must vary as a binomial does: neither more nor less.
    counts = [rc.estimate(rc.house(), 10, seed=seed).counts[3] for seed in range(1500)]
    variance = 10 * 7 / 24 * 17 / 24
    assert np.var(counts) == pytest.approx(variance, rel=5 * np.sqrt(2 / 1500))
    assert abs(np.corrcoef(counts[:-1], counts[1:])[0, 1]) < 5 / np.sqrt(1500)


def test_a_hub_of_degree_100_000_spreads_its_walks_evenly():
    # A windmill of k triangles. Nearly every walk closes on a spoke, and all spokes are alike.
    k = 50_000
    spokes = [("hub", tip) for tip in range(2 * k)]
    graph = rc.Graph.from_edges(spokes + [(tip, tip + 1) for tip in range(0, 2 * k, 2)])
    result = rc.estimate(graph, 600_000)
    assert result.closed == 600_000
    per_tenth = result.counts[: 2 * k].reshape(10, -1).sum(axis=1)
    assert per_tenth == pytest.approx([60_000] * 10, abs=5 * np.sqrt(60_000))
    assert result.counts[2 * k :].sum() < 30  # 600,000 × (2/3) / 99,999 = 4 are expected


def test_no_walk_is_cut_short_on_a_ring_of_50_000_nodes():
    ring = rc.Graph.from_networkx(nx.cycle_graph(50_000))
    result = rc.estimate(ring, 100)
    assert (result.closed, result.steps) == (100, 100 * 50_000)


@given(st.lists(st.sampled_from([0, 1e-300, 1e-12]) | st.floats(0, 1), min_size=1, max_size=40))
def test_an_alias_table_gives_each_arc_its_share_with_and_without_the_heaviest(weights):
    weights, degree = np.array(weights, float), len(weights)
    slots, heaviest = alias_tables(weights, np.array([0, degree], np.uint32))
    assert weights[heaviest].tolist() == [weights.max()]
    for table, wanted in zip(slots.reshape(2, -1), (weights, weights * ~heaviest), strict=True):
        kept = table["keep"] / 2**32
        if not wanted.any():
            assert not kept.any() and (table["alias"] == NO_ALIAS).all()
            continue
        chances = (kept + np.bincount(table["alias"], 1 - kept, minlength=degree)) / degree
        assert chances == pytest.approx(wanted / wanted.sum(), abs=2**-31)
        assert not chances[wanted == 0].any()


def test_a_reverse_arc_that_outweighs_all_others_does_not_hold_a_walk_up():
    graph = replace(rc.house(), input_weights=np.array([1, 2, 1, 1e200, 3, 1]))
    expected = np.array(twins.closing_chances(graph, bias=True), float)
    counts = rc.estimate(graph, 100_000, input_weights="bias").counts
    assert counts / 100_000 == pytest.approx(expected, abs=5 * np.sqrt(0.25 / 100_000))
