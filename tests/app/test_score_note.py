import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_app.views.scores import score_note


@pytest.mark.parametrize(("lone", "said"), [(0, ""), (1, "1 lone node,"), (3, "3 lone nodes,")])
def test_the_note_says_how_many_of_the_communities_are_lone_nodes(lone, said):
    network = nx.barbell_graph(5, 0)
    network.add_nodes_from(range(10, 10 + lone))
    graph = rc.Graph.from_networkx(network)
    comparison = rc.compare(graph, rc.estimate(graph))
    assert {outcome.communities.mean for outcome in comparison.outcomes} == {2 + lone}
    note = score_note(graph, comparison)
    assert said in note and ("lone" in note) == bool(lone)
