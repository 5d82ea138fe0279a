"""What Python says of some small graphs and addresses, to hold the browser's scripts to."""

import random

import networkx as nx
import numpy as np

import rnbrw_core as rc
from rnbrw_app.classroom.addresses import address_of, checked_question
from rnbrw_app.learn import LESSONS
from rnbrw_core.runtime.seeded_igraph import bare_igraph, seeded

RUNS = 20
TRIANGLE = "edges=A-B,B-C,C-A"
PATH = "edges=" + ",".join(f"{k}-{k + 1}" for k in range(13))
ADDRESSES = [
    *(lesson.question for lesson in LESSONS.values()),
    "edges=A-B, B–C,C-A,B-A&nodes=D&ask=probability&edge=B-A",
    "edges=50%25-a%252Db,a%252Db-%26%2B,%26%2B-50%25&ask=add&edge=50%25-%26%2B",
    f"{PATH}&ask=add&edge=2-1",
    f"{PATH},13-14&ask=add&edge=2-1",
    f"{PATH}&ask=probability&edge=2-1",
    f"{TRIANGLE},A-B-C&ask=cut",
    f"{TRIANGLE},A-A&ask=cut",
    f"{TRIANGLE},A-{'B' * 30}&ask=cut",
    f"{TRIANGLE},A-{'B' * 31}&ask=cut",
    f"{TRIANGLE},A-B%09B&ask=cut",
    f"{TRIANGLE}&nodes={','.join(map(str, range(57)))}&ask=cut",
    f"{TRIANGLE}&nodes={','.join(map(str, range(58)))}&ask=cut",
    f"{TRIANGLE}&at=0.0,999.0,5.5&ask=cut",
    f"{TRIANGLE}&at=1.2&ask=cut",
    f"{TRIANGLE}&at=0.0,1,5.5&ask=cut",
    f"{TRIANGLE}&ask=constructor",
    f"{TRIANGLE}&ask=add",
    f"{TRIANGLE}&ask=add&edge=A-D",
]


def reference():
    dice = random.Random(0)
    sizes = [dice.randint(4, 12) for _ in range(200)]
    small = [(n, dice.randint(3, min(n * (n - 1) // 2, 18))) for n in sizes]
    dense = [(10, dice.randint(37, 42)) for _ in range(2)]
    large = [(n := dice.randint(20, 60), dice.randint(n, 3 * n)) for _ in range(20)]
    odd = rc.Graph.from_edges([("a-b", " 5%, "), (" 5%, ", "é–&+")], nodes=["alone"])
    return {
        "small": [_case(*size, seed) for seed, size in enumerate(small)],
        "dense": [_case(*size, seed) for seed, size in enumerate(dense)],
        "large": [_case(*size, seed, is_exact=False) for seed, size in enumerate(large)],
        "refusals": {address: _refusal(address) for address in ADDRESSES},
        "odd": {"names": odd.names, "edges": odd.edges.tolist(), "address": address_of(odd)},
    }


def _case(nodes, edges, seed, is_exact=True):
    graph = rc.Graph.from_networkx(nx.gnm_random_graph(nodes, edges, seed=seed))
    values = rc.exact_probabilities(graph) if is_exact else rc.estimate(graph, 5000).probabilities
    floored = np.maximum(values, 0.01 / graph.m)
    network, modularities = bare_igraph(graph.n, graph.edges), {}
    for title, weights in {"": None, "RNBRW + ": floored.tolist()}.items():
        with seeded(seed):
            runs = [network.community_multilevel(weights).modularity for _ in range(RUNS)]
        modularities[f"{title}Louvain"] = runs
        greedy = network.community_fastgreedy(weights).as_clustering()
        modularities[f"{title}CNM"] = [network.modularity(greedy.membership, weights)]
    return {
        "graph": {"names": list(map(str, graph.names)), "edges": graph.edges.tolist()},
        "closing": values.tolist(),
        "cycle": is_exact and rc.exact_probabilities(graph, credit="cycle").tolist(),
        "modularities": modularities,
    }


def _refusal(address):
    try:
        checked_question(address)
    except rc.InputError as error:
        return str(error)
    return None
