"""An edge's attribute means the same in a table, in a graph file and in a Python graph."""

import io
import json
import random

import igraph
import networkx as nx
import pandas as pd
import pytest

import rnbrw_core as rc
from rnbrw_core.inputs import converted
from tests.formats.samples import read, said, upload, weighted, workbook

VALUES = ["weight", "value", "n", "count", "Anzahl", "appels", "n_mensajes", "distance", None]
OTHERS = {
    "survey_wave": [1, 2, 3],
    "Jahr": [1999, 2004, 2011],
    "relation": ["kin", "work"],
    "type_code": [7, 9, 12],
}
TYPES = {int: ("integer", "INT"), float: ("real", "DOUBLE"), str: ("string", "VARCHAR")}


def random_network(name, rng):
    """`name` is the attribute that holds the values. Without one, edges are repeated."""
    others = rng.sample(list(OTHERS), rng.randint(0, 3))
    simple = nx.gnm_random_graph(rng.randint(10, 20), 30, rng.randrange(999))
    network = nx.Graph() if name else nx.MultiGraph()
    network.add_nodes_from((f"v{k}", {"age": rng.randint(20, 60)}) for k in simple)
    step = rng.choice([1, 0.25])
    for u, v in simple.edges:
        data = {x: rng.choice(OTHERS[x]) for x in others}
        data |= {name: rng.randint(2, 40) * step} if name else {}
        network.add_edges_from([(f"v{u}", f"v{v}", data)] * (1 if name else rng.randint(1, 3)))
    return network


def written(write, network):
    write(network, file := io.BytesIO())
    return file.getvalue()


def by_hand(network):
    """The formats that networkx does not write by itself."""
    nodes, edges = network.nodes(data="age"), list(network.edges(data=True))

    def atts(data):
        return "".join(
            f'<att name="{k}" value="{x}" type="{TYPES[type(x)][0]}"/>' for k, x in data.items()
        )

    typed = "".join(f",{k} {TYPES[type(x)][1]}" for k, x in edges[0][2].items())
    return {
        "xgmml": '<graph directed="0">'
        + "".join(f'<node id="{x}" label="{x}">{atts({"age": age})}</node>' for x, age in nodes)
        + "".join(f'<edge source="{u}" target="{v}">{atts(x)}</edge>' for u, v, x in edges)
        + "</graph>",
        "dot": "graph {\n"
        + "".join(f"{x} [age={age}]\n" for x, age in nodes)
        + "".join(
            f"{u} -- {v} [{' '.join(f'{k}={x}' for k, x in data.items())}]\n"
            for u, v, data in edges
        )
        + "}",
        "gdf": "nodedef>name VARCHAR,age INT\n"
        + "".join(f"{x},{age}\n" for x, age in nodes)
        + f"edgedef>node1 VARCHAR,node2 VARCHAR{typed}\n"
        + "".join(",".join(map(str, [u, v, *x.values()])) + "\n" for u, v, x in edges),
    }


def every_form(network, rng):
    frame = nx.to_pandas_edgelist(network)
    frame = frame[rng.sample(sorted(frame), frame.shape[1])]
    ages = [["id", "age"], *map(list, network.nodes(data="age"))]
    table = "".join(f"{x},{age}\n" for x, age in ages)
    files = {
        "graphml": written(nx.write_graphml, network),
        "gexf": written(nx.write_gexf, network),
        "gml": written(nx.write_gml, network),
        "json": json.dumps(nx.node_link_data(network, edges="links")),
        "cyjs": json.dumps(nx.cytoscape_data(network)),
        "xlsx": workbook(edges=[list(frame), *frame.to_numpy(object).tolist()], nodes=ages),
        **by_hand(network),
    }
    tables = {
        "csv": frame.to_csv(index=False),
        "abroad": frame.to_csv(index=False, sep=";", decimal=","),
        "parquet": frame.to_parquet(),
        "records": frame.to_json(orient="records"),
        "dicts": "\n".join(nx.generate_edgelist(network)),
    }
    nodes = pd.DataFrame(ages[1:], columns=ages[0]).set_index("id")
    return {
        **{kind: read(x) for kind, x in files.items()},
        **{kind: read(x, nodes=upload(table)) for kind, x in tables.items()},
        "frame": rc.Graph.from_pandas(frame, nodes=nodes),
        "networkx": rc.Graph.from_networkx(network),
        "igraph": rc.Graph.from_igraph(igraph.Graph.from_networkx(network, "name")),
    }


@pytest.mark.parametrize(("seed", "name"), list(enumerate([*VALUES, None])))
def test_every_form_of_a_network_gives_the_same_graph(seed, name):
    network = random_network(name, rng := random.Random(seed))
    data = {frozenset((u, v)): x for u, v, x in network.edges(data=True)}
    weights = {k: x[name] if name else network.number_of_edges(*k) for k, x in data.items()}
    weights = {k: 1 / x for k, x in weights.items()} if name == "distance" else weights
    for kind, graph in every_form(network, rng).items():
        assert weighted(graph) == weights, kind
        ages = dict(zip(graph.names, graph.node_attributes["age"], strict=True))
        assert ages == dict(network.nodes(data="age")), kind
        for other in OTHERS.keys() & next(iter(data.values())):
            expected = [data[edge][other] for edge in weighted(graph)]
            assert graph.edge_attributes[other].tolist() == expected, kind


@pytest.fixture
def calls():
    rows = [("a", "b", 4, True), ("b", "c", 2, False), ("c", "a", 7, True)]
    return nx.Graph([(u, v, {"calls": x, "selected": y}) for u, v, x, y in rows])


def test_a_graphs_own_edge_is_not_dropped_for_a_no_unless_asked(calls):
    text = written(nx.write_graphml, calls)
    for graph in (read(text), converted(calls), converted(calls.edges(data=True))):
        assert sorted(graph.input_weights) == [2, 4, 7]
        assert 'Took "calls" as the weight' in said(graph)
    assert read(text, weight="selected").m == 2


def test_of_two_numbers_neither_is_taken_and_a_notice_names_both(calls):
    nx.set_edge_attributes(calls, dict(zip(calls.edges, [9, 3, 5], strict=True)), "texts")
    files = written(nx.write_gexf, calls), written(nx.write_edgelist, calls)
    for graph in (*map(read, files), converted(calls)):
        assert graph.input_weights is None
        assert 'Did not take "calls", "texts" as the weight' in said(graph)
    assert read(files[0], weight="texts").input_weights.sum() == 17


def test_the_guess_can_be_declined_and_then_the_attribute_stays(calls):
    declined = read(written(nx.write_gml, calls), meaning="none"), converted(calls, None)
    for graph in declined:
        assert (graph.input_weights, sorted(graph.edge_attributes["calls"])) == (None, [2, 4, 7])


def test_a_frames_values_are_found_also_where_its_ends_are_named(calls):
    frame = nx.to_pandas_edgelist(calls).drop(columns="selected")
    assert sorted(rc.Graph.from_pandas(frame, "source", "target").input_weights) == [2, 4, 7]


def test_what_only_draws_an_edge_is_no_weight():
    assert read("graph { a -- b [penwidth=2]; b -- c [penwidth=5] }").input_weights is None


def test_xgmml_brings_direction_positions_and_no_style():
    graph = read(
        '<?xml version="1.0"?>\n<graph label="n" directed="0" xmlns:cy="http://www.cytoscape.org">'
        '<att name="name" value="n"/><node id="71" label="TP53"><att name="on" value="1" '
        'type="boolean"/><graphics x="1" y="2"><att name="NODE_SIZE" value="9"/></graphics></node>'
        '<node id="72" label="MDM2"><att name="names" type="list"><att value="x"/></att>'
        '<graphics x="3" y="5"/></node><edge source="72" target="71" weight="2.5" cy:directed="1"/>'
        "</graph>",
        "network.xml",
        directed=True,
    )
    assert (graph.format, graph.names, graph.edges.tolist()) == (
        "xgmml",
        ("TP53", "MDM2"),
        [[1, 0]],
    )
    assert (graph.input_weights.tolist(), graph.positions.tolist()) == ([2.5], [[1, -2], [3, -5]])
    assert set(graph.node_attributes) == {"on", "id"}
