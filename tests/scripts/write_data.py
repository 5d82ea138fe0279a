"""Write data.js: what Python really sends, for tsc to hold to types.d.ts and for the Node tests.

python -m tests.scripts.write_data
"""

import itertools
import json
from pathlib import Path

import networkx as nx

import rnbrw_core as rc
from rnbrw_app.classroom.content import classroom_data
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import standalone_view
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.views.network import network_view
from rnbrw_app.views.panels import Panel
from tests.scripts.reference import reference

TEAMS = ["Design", "Sales", "Law", "Stores", "Press", "Research"]


def staff():
    """Six teams of falling size, each a clique, which work in pairs."""
    graph, teams = nx.Graph(), []
    for size, team in zip(range(12, 6, -1), TEAMS, strict=True):
        teams.append(people := [f"{team[:2]}{i}" for i in range(size)])
        graph.add_nodes_from((x, {"team": team, "age": 20.5 + i}) for i, x in enumerate(people))
        graph.add_edges_from(itertools.combinations(people, 2))
    for a, b in zip(teams[::2], teams[1::2], strict=True):
        graph.add_edges_from((a[i], b[i]) for i in range(4))
    graph.add_edges_from([("De0", "La0"), ("La0", "Pr0")])
    return graph


def main():
    network = staff()
    network.add_node("Visitor")
    graph, house = rc.Graph.from_networkx(network), rc.house()
    project = rc.Project.of(rc.recommend(graph), "Staff")
    weights = 12 * rc.exact_probabilities(house)
    views = {
        "staff: CommunitiesData": standalone_view(CommunityView(project._state)),
        "house: NetworkData": network_view(house, lay_out(house, "circle"), [Panel("")], weights),
    }
    views["classroom: ClassroomData"] = {"data": classroom_data("contents")}
    lines = ["// @ts-check"]
    for declared, view in views.items():
        name, kind = declared.split(": ")
        lines.append(f'/** @type {{import("../../rnbrw_app/web/types.d.ts").{kind}}} */')
        lines.append(f"export const {name} = {json.dumps(view['data'])};")
    lines.append(f"export const reference = JSON.parse({json.dumps(json.dumps(reference()))});")
    Path(__file__).with_name("data.js").write_text("\n".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
