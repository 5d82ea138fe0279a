"""What a picture holds, where it puts things, and in which colours."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.picture import drawn_part as part_module
from rnbrw_app.picture import layouts, palette
from rnbrw_app.picture.colouring import distinct_styles, inherited, nearest_discs
from rnbrw_app.picture.drawings import Drawings, shifted
from rnbrw_app.picture.drawn_part import drawn_part
from rnbrw_app.picture.layouts import discs, forces, lay_out, packing
from rnbrw_app.picture.measures import measures
from rnbrw_app.picture.scene import positions_json, scene_data
from rnbrw_core.communities.undirected import Pairs
from rnbrw_core.descriptions.attributes import attributes_of
from rnbrw_core.descriptions.centrality import CENTRALITIES
from rnbrw_core.projects.model.figure import EarlierPicture

RING = rc.ring_of_cliques(4, 5)
CLIQUES = np.arange(20) // 5


def part_of(graph, labels, weights=None, measure=None, among=None):
    measure = np.ones(graph.n) if measure is None else np.array(measure, float)
    return drawn_part(graph, labels, (Pairs(graph.edges, weights), "calls"), measure, among)


def edges_of(part):
    return {frozenset(edge) for edge in part.nodes[part.graph.edges].tolist()}


def test_too_many_edges_give_way_to_the_strongest_and_of_equals_to_those_inside(monkeypatch):
    monkeypatch.setattr(part_module, "MAX_EDGES", 40)
    weights = np.random.default_rng(0).permutation(44) + 1.0
    part = part_of(RING, CLIQUES, weights)
    assert edges_of(part) == set(map(frozenset, RING.edges[weights > 4].tolist()))
    assert part.graph.input_weights.tolist() == weights[weights > 4].tolist()
    assert part.note == "Too large to draw whole: this is the 40 strongest edges."
    assert all(len(set(CLIQUES[list(edge)])) == 1 for edge in edges_of(part_of(RING, CLIQUES)))
    monkeypatch.setattr(part_module, "MAX_EDGES", 44)
    assert (part_of(RING, CLIQUES).note, part.strength_title) == ("", "calls")


def test_too_many_nodes_give_way_to_the_best_connected_of_the_largest_communities(monkeypatch):
    for name, limit in {"MAX_NODES": 9, "MAPPED": 2, "MAX_EDGES": 3}.items():
        monkeypatch.setattr(part_module, name, limit)
    graph = rc.Graph.from_networkx(nx.disjoint_union_all(map(nx.star_graph, (2, 9, 3))))
    part = part_of(graph, np.repeat([0, 1, 2], [3, 10, 4]))  # each keeps half, and one more
    assert part.nodes.tolist() == [3, 13, 4, 5, 6, 7, 8, 14, 15]
    assert part.note == (
        "Too large to draw whole: this is 9 of 17 nodes, from the largest communities, and the 3 "
        "strongest edges."
    )
    assert part_of(graph, np.zeros(17, int), among=np.arange(3, 12)).nodes.tolist() == [
        *range(3, 12)
    ]


def test_a_nodes_size_grows_as_a_power_of_its_measure_within_limits():
    def sizes(measure):
        part = part_of(RING, CLIQUES, measure=measure)
        return part.sizes[np.argsort(part.nodes)].tolist()

    assert sizes([1, 3] * 10) == pytest.approx([0.5**0.4, 1.5**0.4] * 10)
    assert sizes([-1, 1, np.nan, 5] * 5) == pytest.approx([0.55, 1, 0.55, 3**0.4] * 5)
    assert (sizes([1] + [0] * 19), sizes([0] * 20)) == ([3.2] + [0.55] * 19, [0.55] * 20)


def test_each_measure_is_what_its_title_says():
    graph = rc.Graph.from_edges(
        [tuple(x) for x in ("ab", "ac", "bc")], weights=[1, -2, 4], directed=True
    )
    columns = {"age": ["30", None, "1e200"], "team": list("xyz"), "Degree": [7, 8, 9]}
    graph = replace(
        graph,
        truth=np.array([1, 2, 2]),
        node_attributes={k: np.array(x, object) for k, x in columns.items()},
    )
    held = {name: np.full(3, k) for k, name in enumerate(CENTRALITIES)}
    found = {
        title: np.nan_to_num(x(), nan=-1).tolist()
        for title, x in measures(graph, attributes_of(graph), held).items()
    }
    assert found == {
        "Degree": [2, 2, 2],
        "Degree in": [0, 1, 2],
        "Degree out": [2, 1, 0],
        "Total weight": [3, 5, 6],
        "age": [30, -1, 1e100],
        **{
            x: [k] * 3 for k, x in enumerate(["Betweenness", "Closeness", "PageRank", "Clustering"])
        },
        "Same for all": [1, 1, 1],
    }


def test_a_colour_clashes_last_with_a_touching_disc_and_then_with_a_linked_one():
    count = len(palette.COLOURS)
    kept, nobody = np.array([*range(count), 0, -1]), [[]] * (count + 1)
    assert distinct_styles([*nobody, []], [*nobody, []], kept)[-1] == 1
    assert distinct_styles([*nobody, [1]], [[], [], [count + 1], *nobody[2:]], kept)[-1] == 3
    assert distinct_styles([*nobody, range(1, count)], [*nobody, [0, count]], kept)[-1] == 0
    assert distinct_styles(nobody, nobody).tolist() == [*range(count), 0]
    assert inherited(np.array([0, 0, 1, 2]), np.array([1, 1, 1, 0]), np.array([7, 8])).tolist() == [
        8,
        -1,
        7,
    ]


def test_the_nearest_discs_are_the_six_with_the_nearest_rims():
    centres, radii = np.column_stack([np.arange(9.0), np.zeros(9)]), np.r_[[0.1] * 8, 7]
    nearest = nearest_discs(discs.Discs(None, centres, radii, None, None))
    assert sorted(nearest[0]) == [1, 2, 3, 4, 5, 8]


def test_the_palette_repeats_and_its_ramp_is_linear():
    assert [palette.colour(k) for k in (-1, 0, 12)] == [palette.NEUTRAL, *palette.COLOURS[:2]]
    between = "#a0c5d0"  # half way from #c2cbd6 to #7dbfca
    assert palette.weight_colours(np.array([0.125, 0.5])) == [between, palette.LIGHT_RAMP[2]]


def test_a_scene_has_its_graph_and_a_still_camera():
    data = scene_data(rc.house(), np.full(5, 2 / 3))
    options = data.pop("options")
    assert data == {
        "names": list("01234"),
        "sizes": [0.67] * 5,
        "edges": rc.house().edges.tolist(),
        "palette": palette.FOR_SCRIPTS,
    }
    physics, mouse = options["physics"], options["interaction"]
    moving = physics["enabled"], physics["stabilization"]["enabled"], options["autoResize"]
    assert {
        *moving,
        mouse["dragNodes"],
        mouse["selectable"],
        options["layout"]["improvedLayout"],
    } == {False}
    assert mouse["keyboard"] == {"enabled": True, "bindToWindow": False, "autoFocus": False}
    at = np.array([[-1, 0], [1 / 3, 0.0]])
    assert positions_json(at) == {"x": [-500, 166.7], "y": [0, 0], "extent": [1000, 2]}
    assert positions_json(at[:, ::-1], np.array([1, 0.5])) == {
        "x": [0, 0],
        "y": [500, -166.7],
        "extent": [1000, 500],
    }


def test_the_force_loop_agrees_with_its_slow_twin():
    n, rounds, stride, pull = 20, 6, 3, np.linspace(0.2, 0.8, RING.m)
    at = np.random.default_rng(0).normal(size=(n, 2))
    forces.relax(
        found := np.ascontiguousarray(at.T, np.float32), RING.edges.copy(), pull, rounds, stride
    )
    velocity, (u, v) = np.zeros((n, 2)), RING.edges.T
    for turn in range(rounds):
        apart = at[:, None] - at[turn % stride :: stride]
        near = 1 / (1 + (apart**2).sum(axis=2, keepdims=True))
        crowding = n / (near.sum() - near.shape[1] + 1e-3)
        force = ((crowding * near**2 + 0.12 * near**4) * apart).sum(axis=1) - 0.02 * at / n**0.75
        for a, b, strength in zip(u, v, pull * (1.5 if turn < 0.2 * rounds else 0.5), strict=True):
            edge = at[a] - at[b]
            force[[a, b]] += np.outer([-1, 1], strength * (1 / (1 + edge @ edge) + 0.004) * edge)
        velocity = (0.8 * velocity + (1 - turn / rounds) * force).clip(-1, 1)
        at = at + velocity
    assert pytest.approx(at, abs=1e-3) == found.T


@pytest.mark.parametrize(("n", "rounds", "stride"), [(500, 300, 1), (501, 200, 1), (1501, 200, 2)])
def test_the_forces_start_untangled_and_each_node_is_pulled_alike(n, rounds, stride, monkeypatch):
    calls, graph = [], rc.Graph.from_networkx(nx.cycle_graph(n))
    monkeypatch.setattr(forces, "relax", lambda *given, **more: calls.append((*given, more)))
    lay_out(graph, "force", np.arange(n))
    [(at, _, pull, more)] = calls
    assert (pull.tolist(), more) == ([1] * n, {"rounds": rounds, "stride": stride})
    assert at.std() == pytest.approx(n**0.5 / 4, rel=0.01)
    turns = np.diff(np.unwrap(np.arctan2(*at)[:: n // 20]))
    assert abs(np.sign(turns).sum()) == len(turns)


def test_only_the_weighted_layout_pulls_by_weight_with_a_least_pull(monkeypatch):
    pulls, path = [], rc.Graph.from_edges([(0, 1), (1, 2), (2, 3)])
    monkeypatch.setattr(forces, "relax", lambda at, edges, pull, **_: pulls.append(pull))
    for weights in ([0, 10, 20], [0, 0, 0]):
        lay_out(path, "weighted", np.array(weights, float))
    assert pulls[0] == pytest.approx([1 + 0.05 / 1.05, 1 / 1.05 + 1 / 3, 2 / 3 + 1])
    assert pulls[1] == pytest.approx([1.5, 1, 1.5])


def test_the_plain_layouts_are_centred_and_reach_1():
    square = rc.Graph.from_networkx(nx.cycle_graph(4))
    assert lay_out(square, "circle") == pytest.approx(np.array([[0, 1], [1, 0], [0, -1], [-1, 0]]))
    stored = replace(square, positions=np.array([[1.0, 5], [5, 5], [5, 7], [1, 7]]))
    assert lay_out(stored, "stored").tolist() == [[-1, -0.5], [1, -0.5], [1, 0.5], [-1, 0.5]]
    unusable = (replace(square, positions=np.full((4, 2), x)) for x in (1.0, np.nan))
    assert (
        list(map(layouts.default_layout, (stored, square, *unusable))) == ["stored"] + ["force"] * 3
    )


@pytest.mark.parametrize(("nodes", "edges"), [(20, 44), (19, 44), (20, 43)])
def test_a_graph_is_too_large_to_draw_just_past_either_limit(nodes, edges, monkeypatch):
    monkeypatch.setattr(layouts, "MAX_NODES", nodes)
    monkeypatch.setattr(layouts, "MAX_EDGES", edges)
    reason = (
        "With 20 nodes and 44 edges, this graph is too large to draw: the limit is "
        f"{nodes} nodes and {edges} edges."
    )
    assert layouts.too_large_to_draw(RING) == (None if nodes + edges == 64 else reason)


def test_an_outlier_is_drawn_in_to_just_beyond_the_limit():
    at = np.vstack([np.tile(packing.ring(4), (25, 1)), [[0, 2.3]]]) + 5
    assert packing.pulled_in(at, 2)[[1, -1]] == pytest.approx(np.array([[1, 0], [0, 2.15]]))
    assert packing.pulled_in(at, 2.4) is at


def test_discs_at_the_side_begin_at_the_top_right_and_shrink_to_fit_their_strip():
    corners = np.array([[0.0, 0], [100, 20]])
    centres, shrunk = packing.beside(corners, np.full(3, 12.5))
    assert shrunk == pytest.approx((0.85 * 25 * 50 / (3 * 25**2)) ** 0.5)
    assert (centres - [103, 20]) / (12.5 * shrunk) == pytest.approx(
        np.array([[1, -1], [1, -3], [3, -1]])
    )
    assert packing.beside(corners, np.ones(1))[1] == 1


def test_each_component_fills_a_disc_that_suits_its_size():
    graph = rc.Graph.from_networkx(nx.disjoint_union_all(map(nx.path_graph, (16, 16, 4, 1))))
    at = packing.apart(lambda part, _: 7 * packing.ring(part.n), graph, np.ones(graph.m))
    parts = np.split(at, [16, 32, 36])
    assert np.array([x.mean(axis=0) for x in parts[:3]]) == pytest.approx(
        np.array([[4, -4], [12, -4], [18, -2]])
    )
    assert [np.ptp(x[:, 0]) / 2 for x in parts[:3]] == pytest.approx([3.06, 3.06, 1.26])
    assert parts[3][0, 0] > at[:36, 0].max()


def test_a_community_is_a_sunflower_with_its_largest_node_in_the_middle():
    sizes, labels = np.array([1.0, 2, 1, 3]), np.array([0, 0, 0, 1])
    at, radii = discs._sunflowers(labels, sizes)
    spiral = np.sqrt([4.5, 2, 5.5]) * np.exp(1j * np.radians(137.50776) * np.array([1, 0, 2]))
    assert at @ [1, 1j] == pytest.approx([*spiral - spiral.mean(), 0], abs=1e-5)
    assert radii == pytest.approx([max(abs(spiral - spiral.mean()) + sizes[:3] / 2) + 0.45, 1.95])


def test_overlapping_discs_part_until_they_touch_and_the_smaller_moves_most():
    at, radii = np.array([[0.0, 0], [1.2, 1.6], [50, 0]]), np.array([3.0, 1, 1])
    assert discs.push_apart(at, radii) == pytest.approx(1)
    assert at == pytest.approx(np.array([[-0.3, -0.4], [2.1, 2.8], [50, 0]]))


def test_points_are_spread_over_cells_that_suit_their_areas_in_their_own_order():
    guide, areas = np.array([[9.0, 0], [0, 5], [1, 0]]), np.array([4.0, 1, 3])
    found = discs._spread_evenly(guide, areas, np.array([3.0, 2]))
    assert found == pytest.approx(np.array([[1.5, 0], [-1.5, 1.5], [-1.5, -0.5]]))


def test_discs_keep_their_gap_suit_the_pictures_shape_and_follow_a_guide():
    graph, labels = rc.ring_of_cliques(30, 4), np.arange(120) // 4
    guide = np.column_stack([labels % 6, labels // 6]).astype(float)
    found = discs.lay_out_discs(graph, labels, np.ones(120), near=guide)
    low, high = (
        (found.centres - found.radii[0]).min(axis=0),
        (found.centres + found.radii[0]).max(axis=0),
    )
    assert (low + high, high[0]) == (pytest.approx([0, 0], abs=1e-9), pytest.approx(1))
    assert high[0] / high[1] == pytest.approx(1.25, abs=0.12)
    assert (
        min(np.corrcoef(x, y)[0, 1] for x, y in zip(found.centres.T, guide[::4].T, strict=True))
        > 0.9
    )
    radius = discs._sunflowers(labels, np.ones(120))[1][0]
    apart = np.linalg.norm(found.packing[:, None] - found.packing, axis=2) + 99 * np.eye(30)
    assert apart.min() == pytest.approx(2 * (1.1 * radius + 0.3), rel=0.01)
    again = discs.lay_out_discs(graph, labels, np.ones(120), start=found.packing[labels])
    assert (
        again.centres == pytest.approx(found.centres, abs=0.01)
        and found.scales.tolist() == [1] * 30
    )


def drawings_of(earlier=None):
    levels = [rc.Partition(x, RING.names) for x in (CLIQUES // 2, CLIQUES)]
    return Drawings(part_of(RING, CLIQUES), levels, 1, RING.edges, earlier)


def test_a_new_node_lies_among_its_neighbours_and_a_community_keeps_its_colour():
    at = np.column_stack([CLIQUES, CLIQUES**2]) * 100.0
    at[[2, *range(15, 20)]] = np.nan
    labels = np.where(np.isnan(at[:, 0]), -1, 2 - CLIQUES)
    drawings = drawings_of(EarlierPicture(RING.names, labels, labels + 16, {"force": at}))
    found = drawings.positions("force")[np.argsort(drawings.part.nodes)]
    assert found[~np.isnan(at)].tolist() == at[~np.isnan(at)].tolist()
    assert 0 < np.abs(found[2]).max() < 0.3 and 0 < np.abs(found[15:] - [200, 400]).max() < 0.6
    assert drawings.unedited(1).styles.tolist() == [7, 6, 5, 0]
    assert drawings.unedited(5) is drawings.unedited(1)


def test_a_disc_goes_with_most_of_its_nodes():
    drawings = drawings_of()
    before, labels = drawings.unedited(1), CLIQUES[drawings.part.nodes]
    shifts = np.outer(np.isin(drawings.part.nodes, [0, 1, 2, 5, 6]), [1, 2])
    after = shifted(before, labels, shifts).discs
    assert after.positions - before.discs.positions == pytest.approx(shifts)
    assert after.centres - before.discs.centres == pytest.approx(np.outer([1, 0, 0, 0], [1, 2]))
