"""A table is read by the graph that it would give, and never silently as a wrong one.

For a long run: RNBRW_TABLES=5000 pytest tests/formats/test_readings.py
"""

import os
from collections import defaultdict

import pytest

from rnbrw_core import InputError
from rnbrw_core.formats import Results, preview, serialise
from rnbrw_core.graph import Graph
from tests.formats.random_tables import (
    annotated_table,
    edge_table,
    matrix_table,
    random_table,
    scored_edges,
    two_mode_table,
)
from tests.formats.samples import pairs, read, said, spelled, upload

TABLES = int(os.environ.get("RNBRW_TABLES", "300"))
RINGS = [(11, 12), (12, 13), (13, 11), (13, 14), (14, 15), (15, 16), (16, 14)]
SPELLED = " ".join(f"{u}-{v}" for u, v in RINGS)
TWO_WAYS = "a,b,x,y\nb,c,y,z\nc,a,z,w\nc,d,w,x\nd,a,x,z\nb,d,v,y\n"


def outcome_of(text, edges):
    try:
        graph = read(text)
    except InputError:
        return "refused"
    if set(map(frozenset, pairs(graph))) == edges:
        return "right"
    return "ambiguous" if "is ambiguous" in said(graph) else "silently wrong"


@pytest.mark.parametrize(
    "make", [edge_table, matrix_table, two_mode_table, annotated_table, scored_edges]
)
def test_a_random_table_is_read_right_or_else_doubted(make):
    seeds = defaultdict(list)
    for seed in range(TABLES):
        seeds[outcome_of(*random_table(make, seed))].append(seed)
    assert not seeds["silently wrong"]
    assert len(seeds["right"]) >= 0.95 * TABLES


def with_columns(*columns, header=""):
    """The rings, with more columns after the ends."""
    rows = zip(RINGS, *columns, strict=True)
    return header + "".join(" ".join(map(str, [*ends, *rest])) + "\n" for ends, *rest in rows)


AMOUNTS = [3, 1, 4, 1, 5, 9, 2]


@pytest.mark.parametrize(
    ("text", "weights"),
    [
        (with_columns(AMOUNTS), AMOUNTS),
        (with_columns(AMOUNTS, range(1_600_000_007, 1_600_000_000, -1)), AMOUNTS),
        (with_columns(AMOUNTS, AMOUNTS[::-1], header="# a1 a2 size weight\n"), AMOUNTS[::-1]),
        (with_columns([20, 20, 40, 60, 60, 80, 120]), None),
        (with_columns([2001, 1999, 2004, 2001, 2010, 1987, 2003]), None),
        (with_columns([1_600_000_000 + x for x in AMOUNTS]), None),
        (with_columns([90417, 31552, 77001, 12345, 64008, 50210, 88888]), None),
        (with_columns([0.5] * 7, [x / 10 for x in AMOUNTS]), None),
    ],
    ids=["alone", "then times", "headed", "ticks", "years", "epoch", "ids", "two scores"],
)
def test_a_weight_is_guessed_only_on_evidence(text, weights):
    graph = read(text)
    assert spelled(graph) == SPELLED
    assert (None if graph.input_weights is None else graph.input_weights.tolist()) == weights


def test_close_readings_are_reported_with_their_counts_and_can_be_chosen():
    first, *others = preview(upload(TWO_WAYS)).alternatives
    guessed = read(TWO_WAYS)
    assert others
    assert spelled(read(TWO_WAYS, **first.options)) == spelled(guessed)
    for way in others:
        graph = read(TWO_WAYS, **way.options)
        assert spelled(graph) != spelled(guessed)
        assert (graph.n, graph.m) == (way.nodes, way.edges)
        assert f"As {way.title}, it has {graph.n} nodes and {graph.m} edges" in said(guessed)
        assert f"columns={list(way.options['columns'])}" in said(guessed)
        assert "ambiguous" not in said(graph)


def test_an_id_and_a_name_for_each_end_are_not_two_readings():
    graph = read("".join(f"{u},{v},n{u},n{v}\n" for u, v in RINGS))
    assert (graph.m, "ambiguous" in said(graph)) == (7, False)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x,y\n" + "".join(f"{k}.25,{k}.5\n" for k in range(12)), "measurements, not names"),
        ("".join(f"n{k},n{k if k else 5}\n" for k in range(12)), "self-loops"),
        ("a,b,c\n" + "".join(f"n{k},,\n" for k in range(12)) + "n1,n2,n3\n", "lack an end"),
    ],
)
def test_a_table_with_no_plausible_reading_is_refused_with_what_was_tried(text, cause):
    with pytest.raises(InputError, match=f"no reading .* Tried edges between .*{cause}"):
        read(text)
    assert read(text, columns=(1, 2)).n > 10


@pytest.mark.parametrize(
    "text", ["1 2 3 4 5\n2 3\n3 4 5\n4 5\n", "1: 2 3 4 5\n2: 3\n3: 4 5\n4: 5\n"]
)
def test_rows_of_neighbours_are_recognised(text):
    graph = read(text)
    assert (graph.format, spelled(graph)) == ("adjlist", "1-2 1-3 1-4 1-5 2-3 3-4 3-5 4-5")


def test_a_mark_is_a_gap_among_numbers_and_a_name_among_words():
    assert read("1,2\n2,3\n3,NA\n4,NA\n").names == ("1", "2", "3", "4")
    assert read("from,to\na,b\n-,-\nb,-\n").names == ("a", "b")
    assert read("from,to\nZA,NA\nNA,BW\n").names == ("ZA", "NA", "BW")


def test_a_matrix_of_two_modes_needs_no_names():
    graph = read("1 0 1 0 0 1\n0 1 1 0 0 0\n0 0 0 1 1 1\n")
    assert (graph.n, graph.m, pairs(graph)[0]) == (9, 8, ("row 1", "column 1"))


@pytest.mark.parametrize("format", ["csv", "tsv", "xlsx"])
def test_our_export_of_a_complete_graph_keeps_its_edges_of_weight_0(format):
    complete = Graph.from_edges([(u, v) for u in "abcde" for v in "abcde" if u < v])
    shares = [0, 0, *[1 / 8] * 8]
    values = {"count": None, "probability": shares, "weight": shares}
    assert read(serialise(Results(complete, values), format)).input_weights.tolist() == shares


def test_rs_bare_na_is_a_gap_among_words():
    assert read('"","from","to"\n"1","a","b"\n"2","b","NA"\n"3","c",NA\n').names == (
        "a",
        "b",
        "NA",
        "c",
    )


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        (",a,b,c\na,FALSE,TRUE,TRUE\nb,TRUE,FALSE,FALSE\nc,TRUE,FALSE,FALSE\n", "a-b a-c"),
        ("name,p,q,r\na,x,,x\nb,,x,\nc,x,x,\nd,,,x\n", "a-p a-r b-q c-p c-q d-r"),
    ],
)
def test_a_matrix_may_be_ticked(text, edges):
    assert spelled(read(text)) == edges


@pytest.mark.parametrize(
    "text",
    [
        "".join(f"0 {k} {k % 4 + 1}\n" for k in range(1, 16)),
        "".join(f"{k} {k + 1} {k % 7 + 1}\n" for k in range(15)),
        "".join(f"{k // 3} {40 + k * 7 % 9} {k % 5 + 1}\n" for k in range(90)),
    ],
    ids=["star", "path", "two modes"],
)
def test_ends_that_share_few_names_are_not_outdone_by_their_weights(text):
    assert preview(upload(text)).columns == (1, 2, 3)
