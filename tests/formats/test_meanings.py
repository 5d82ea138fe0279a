"""What a table's values and ends mean, in a file and in each kind of frame alike."""

import io
import itertools
import random

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import rnbrw_core as rc
from rnbrw_core.inputs import converted
from tests.formats.samples import read, said, spelled

ENDS = [("source", "target"), ("from_id", "to_id"), ("von", "nach"), ("Person A", "Person B")]
HEADINGS = {
    "strength": ["weight", "value", "Anzahl", "n_calls", "intensidad", "強さ"],
    "yes-no": ["friends", "is_linked", "tie", "connu"],
    "sign": ["sign", "relation", "Vorzeichen"],
    "distance": ["distance", "km", "Distanz"],
    "count": [None],
}
ANSWERS = [(True, False), ("yes", "no"), ("Y", "N"), (1, 0)]
SIGNS = [("+", "-"), ("positive", "negative"), (1, -1)]


def weighted(graph):
    weights = np.ones(graph.m) if graph.input_weights is None else graph.input_weights
    pairs = (frozenset(str(graph.names[k]) for k in edge) for edge in graph.edges.tolist())
    return dict(zip(pairs, weights.round(9).tolist(), strict=True))


def random_table(meaning, rng):
    """The frame, its columns of ends, and the weight that each pair should get."""
    n = rng.randint(14, 30)
    names = rng.choice([range(1, n + 1), [f"{rng.choice('ABC')}x{k}" for k in range(n)]])
    pairs = rng.sample(list(itertools.combinations(names, 2)), 3 * n)
    (yes, no), (plus, minus) = rng.choice(ANSWERS), rng.choice(SIGNS)
    rows, expected = [], {}
    for pair in pairs:
        amount, is_on = rng.randint(2, 9), rng.random() < 0.6
        cells, weight = {
            "strength": ([amount], amount),
            "yes-no": ([yes if is_on else no], int(is_on)),
            "sign": ([plus if is_on else minus], 1 if is_on else -1),
            "distance": ([amount + 0.5], 1 / (amount + 0.5)),
            "count": ([None] * (amount // 2), amount // 2),
        }[meaning]
        rows += [(*pair[:: rng.choice([1, -1])], cell) for cell in cells]
        expected |= {frozenset(map(str, pair)): round(weight, 9)} if weight else {}
    ends, heading = rng.choice(ENDS), rng.choice(HEADINGS[meaning])
    frame = pd.DataFrame(rng.sample(rows, len(rows)), columns=[*ends, heading])
    frame = frame if heading else frame[list(ends)]
    if rng.random() < 0.5:
        days = [f"2020-03-{rng.randint(10, 28)}" for _ in rows]
        frame.insert(rng.choice([0, frame.shape[1]]), "date", days)
    if rng.random() < 0.3:
        frame.insert(0, "edge_id", range(1, len(frame) + 1))
    return frame, list(ends), expected


def saved(frame, kind):
    file = io.BytesIO()
    if kind == "parquet":
        frame.to_parquet(file)
    else:
        frame.to_csv(file, sep=kind, index=False)
    return io.BytesIO(file.getvalue())


@pytest.mark.parametrize("meaning", HEADINGS)
@pytest.mark.parametrize("seed", range(12))
def test_a_file_and_each_kind_of_frame_give_the_graph_that_was_meant(meaning, seed):
    frame, ends, expected = random_table(meaning, rng := random.Random(f"{meaning}{seed}"))
    forms = {
        "text": saved(frame, rng.choice(",;\t")),
        "parquet": saved(frame, "parquet"),
        "pandas": frame,
        "shuffled index": frame.set_axis(rng.sample(range(999), len(frame))),
        "named rows": frame.set_axis([f"e{k}" for k in range(len(frame))]),
        "nullable": frame.convert_dtypes(),
        "arrow": pa.table(frame),
        "records": frame.to_dict("records"),
        "ends in the index": frame.set_index(ends),
    }
    if meaning == "count":
        forms["series"] = frame.groupby(ends).size()
    if meaning == "strength":
        heading = next(name for name in frame if name in HEADINGS[meaning])
        forms["pivot"] = pivot = frame.pivot(index=ends[0], columns=ends[1], values=heading)
        forms["stack"] = pivot.stack()
    for kind, form in forms.items():
        assert weighted(converted(form)) == expected, kind


@pytest.fixture
def club():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda k: f"p{k}")
    return nx.to_pandas_adjacency(graph), weighted(rc.Graph.from_networkx(graph))


@pytest.mark.parametrize(
    "shape",
    [
        lambda x: pd.read_csv(io.StringIO(x.to_csv())),
        lambda x: x.mask(np.eye(34, dtype=bool)),
        lambda x: x.mask(np.eye(34, dtype=bool), np.inf),
        lambda x: x.stack(),
        lambda x: x.reset_index().melt("index"),
        lambda x: x.reset_index(drop=True),
    ],
)
def test_a_matrix_is_the_same_graph_however_pandas_holds_it(shape, club):
    assert weighted(converted(shape(club[0]))) == club[1]


def test_a_frames_nodes_and_attributes_are_the_callers_own():
    nodes = [(0, 1), (1, 0), frozenset("a"), object(), "007", 7]
    when = pd.date_range("2020", periods=6)
    frame = pd.DataFrame({"from": nodes, "to": nodes[1:] + nodes[:1], "when": when})
    graph = rc.Graph.from_pandas(frame)
    assert list(graph.names) == nodes
    assert graph.edge_attributes["when"].tolist() == when.tolist()
    numbered = rc.Graph.from_pandas(frame.assign(**{"from": range(6), "to": range(1, 7)}))
    assert numbered.edge_attributes["when"].tolist() == when.tolist()
    assert converted(pd.DataFrame([(1, 2), (2, 3)])).names == (1, 2, 3)


@pytest.mark.parametrize("first", [10**15, 10**18])
@pytest.mark.parametrize("form", [lambda x: x, lambda x: saved(x, "parquet")])
def test_long_ids_in_a_column_of_floats_name_the_same_nodes(first, form):
    ids = [first + 1001 * k for k in range(4)]
    graph = converted(form(pd.DataFrame({"source": ids, "target": [*ids[1:], None]})))
    assert (list(map(int, graph.names)), graph.m) == (ids, 3)
    assert ("lose the last digits" in said(graph)) == (first > 2**53)


def test_a_multigraphs_repeats_add_up_and_its_keys_are_no_weights():
    graph = nx.MultiGraph([(0, 1), (1, 0), (0, 1), (1, 2)])
    for form in (graph, graph.edges):
        assert converted(form).input_weights.tolist() == [3, 1]


@pytest.mark.parametrize("suffix", [".csv", ".graphml"])
def test_a_named_weight_counts_with_a_path(suffix, tmp_path):
    graph = nx.Graph([("a", "b", {"x": 2, "y": 5}), ("b", "c", {"x": 3, "y": 7})])
    nx.to_pandas_edgelist(graph).to_csv(tmp_path / "g.csv", index=False)
    nx.write_graphml(graph, tmp_path / "g.graphml")
    path = tmp_path / f"g{suffix}"
    assert converted(path, "y").input_weights.tolist() == [5, 7]
    assert converted(path, None).input_weights is None
    with pytest.raises(rc.InputError, match="z"):
        converted(path, "z")


def test_a_missing_end_is_called_that():
    with pytest.raises(rc.InputError, match="lacks an end"):
        rc.Graph.from_edges([("a", None)])


@pytest.mark.parametrize(
    ("meaning", "edges", "weights"),
    [
        ("strength", "a-b b-c c-d", [4, 0, 2]),
        ("distance", "a-b b-c c-d", [0.25, 0.5, 0.5]),
        ("yes-no", "a-b c-d", None),
        ("count", "a-b b-c c-d", [1, 1, 1]),
        ("none", "a-b b-c c-d", None),
    ],
)
def test_the_meaning_can_be_chosen(meaning, edges, weights):
    graph = read("from,to,x\na,b,4\nb,c,0\nc,d,2\n", meaning=meaning)
    assert spelled(graph) == edges
    assert weights == (None if graph.input_weights is None else graph.input_weights.tolist())


@pytest.mark.parametrize(("heading", "is_doubted"), [("minutes", True), ("calls", False)])
def test_a_duration_could_be_a_distance(heading, is_doubted):
    graph = read(f"from,to,{heading}\na,b,4\nb,c,9\n")
    assert graph.input_weights.tolist() == [4, 9]
    assert ("meaning='distance'" in said(graph)) == is_doubted


def test_a_list_with_each_edge_once_in_each_direction_is_no_log():
    assert read("a,b\nb,a\nb,c\nc,b\nc,d\nd,c\n").input_weights is None


@pytest.mark.parametrize(
    ("header", "options", "nodes"),
    [
        ("user_id,movie_id", {}, 6),
        ("from_id,to_id", {}, 3),
        ("user_id,movie_id", {"two_mode": False}, 3),
        ("from_id,to_id", {"two_mode": True}, 6),
    ],
)
def test_two_kinds_of_node_with_the_same_numbers_stay_apart(header, options, nodes):
    assert read(f"{header}\n1,1\n1,2\n2,3\n3,1\n", **options).n == nodes


def test_a_row_of_units_is_no_edge():
    graph = read("from,to,flow\n(id),(id),[t/day]\na,b,2\nb,c,3\nc,d,5\n")
    assert (spelled(graph), graph.input_weights.tolist()) == ("a-b b-c c-d", [2, 3, 5])


@pytest.mark.parametrize("tail", [" # checked", " red blue"])
def test_a_row_may_run_on(tail):
    graph = read(f"1 2 4\n2 3 5{tail}\n3 4 2\n4 1 9\n1 3 2\n")
    assert graph.input_weights.tolist() == [4, 5, 2, 9, 2]


@pytest.mark.parametrize("text", [",a,b,c,d\n", '"","Ann","Bo","Cy"\n'])
def test_a_matrix_with_only_its_header_is_refused(text):
    with pytest.raises(rc.InputError):
        read(text)


def test_gdf_brings_labels_weights_and_attributes():
    graph = read(
        "nodedef>name VARCHAR,label VARCHAR,age INT\n1,'Lee, A.',30\n2,Bo,41\n3,Cy,\n"
        "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE\n1,2,2.5\n"
    )
    assert (graph.names, graph.input_weights.tolist()) == (("Lee, A.", "Bo", "Cy"), [2.5])
    assert graph.node_attributes["age"].tolist() == [30, 41, None]


def test_yeses_are_strengths_of_1_when_every_no_has_been_left_out():
    rows = ["a,b,yes", "a,c,no", "a,d,no", "b,c,yes", "b,d,no", "c,d,yes"]
    text = io.StringIO("\n".join(["source,target,friends", *rows]))
    graph = rc.read_graph(text, meaning="strength")
    assert graph.edges.tolist() == [[0, 1], [1, 2], [2, 3]]
    assert graph.input_weights.tolist() == [1, 1, 1]
