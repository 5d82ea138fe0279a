"""Matrices that share their table with other columns, or with more rows of headings."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

from rnbrw_core.formats import preview
from tests.formats.samples import pairs, read, said, upload, weighted

PEOPLE = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"]
FRIENDS = nx.relabel_nodes(nx.barbell_graph(4, 0), dict(enumerate(PEOPLE)))
FLOORS = ["upper"] * 4 + ["lower"] * 4
COUNTS = np.random.default_rng(0).integers(-90, 90, (12, 7)).clip(0)
SAMPLES = [f"S{k}" for k in range(7)]


def counted(rows):
    return {frozenset((rows[i], SAMPLES[j])): COUNTS[i, j] for i, j in np.argwhere(COUNTS)}


def are_the_friends(graph):
    return set(map(frozenset, pairs(graph))) == set(map(frozenset, FRIENDS.edges))


@pytest.mark.parametrize("place", [0, len(PEOPLE)])
def test_a_column_of_words_beside_a_matrix_describes_its_nodes(place):
    frame = nx.to_pandas_adjacency(FRIENDS, dtype=int)
    frame.insert(place, "floor", FLOORS)
    graph = read(frame.to_csv())
    assert are_the_friends(graph)
    assert graph.names == tuple(PEOPLE)
    assert list(graph.node_attributes["floor"]) == FLOORS
    assert 'Kept "floor" with the nodes.' in said(graph)


def test_the_names_of_the_rows_may_stand_on_the_right():
    frame = nx.to_pandas_adjacency(FRIENDS, dtype=int).assign(name=PEOPLE)
    graph = read(frame.to_csv(index=False))
    assert are_the_friends(graph)
    assert "columns 1 to 8 as a matrix, with the names of its rows in column 9" in said(graph)


def test_a_table_of_microbes_has_numbers_for_names_and_its_header_in_a_comment():
    ids = [str(1000 + 17 * k) for k in range(len(COUNTS))]
    taxa = [f"k__Bacteria; p__{'ABCD'[k % 4]}" for k in range(len(COUNTS))]
    frame = pd.DataFrame(COUNTS * 1.0, pd.Index(ids, name="#OTU ID"), SAMPLES).assign(taxonomy=taxa)
    graph = read("# Constructed from biom file\n" + frame.to_csv(sep="\t"))
    assert weighted(graph) == counted(ids)
    assert list(graph.node_attributes["taxonomy"]) == taxa + [None] * len(SAMPLES)


def test_of_several_rows_of_headings_the_one_that_tells_the_columns_apart_names_them():
    sites = pd.Index([f"site {k}" for k in range(len(COUNTS))], name="site")
    columns = pd.MultiIndex.from_arrays([["tree"] * 3 + ["herb"] * 4, SAMPLES])
    graph = read(pd.DataFrame(COUNTS, sites, columns).to_csv())
    assert weighted(graph) == counted(sites)
    assert "Skipped 2 rows of other headings (lines 1, 3)." in said(graph)


def test_numbered_columns_take_the_names_of_numbered_rows():
    graph = read(
        "Variable,1,2,3,4\n1. Stress,-,,,\n2. Sleep,.41,-,,\n3. Mood,.22,.35,-,\n4. Diet,,,.18,-\n"
    )
    assert graph.names == ("1. Stress", "2. Sleep", "3. Mood", "4. Diet")
    assert sorted(weighted(graph).values()) == [0.18, 0.22, 0.35, 0.41]


def test_the_preview_has_each_heading_above_its_own_column():
    frame = nx.to_pandas_adjacency(FRIENDS, dtype=int).rename_axis("name")
    frame.insert(0, "floor", FLOORS)
    seen = preview(upload(frame.to_csv()))
    assert seen.column_names[:3] == ("name", "floor", "Ann")
    assert list(seen.rows[0][:3]) == ["Ann", "upper", "0"]
