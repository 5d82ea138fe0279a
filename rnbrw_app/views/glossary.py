"""What the words on the screen mean, in plain text for the tooltips.

docs/glossary.md says the same, and tests/test_docs.py fails when the two differ.
"""

GLOSSARY: dict[str, str] = {
    "AMI": (
        "Adjusted mutual information says how well a partition agrees with the known communities. "
        "A perfect match scores 1, and a random guess scores about 0."
    ),
    "Arc": "An edge taken in one direction. Each undirected edge gives two arcs.",
    "Bits saved": (
        "How much a partition shortens the description of the graph, in bits for each edge; above "
        "0, its communities are clearer than chance would make them. Of two clearly different "
        "partitions of a real network, it picked the one nearer the known communities 75% of the "
        "time, against 64% for modularity."
    ),
    "Bridge": (
        "An edge that lies on no cycle, so that removing it would cut the graph apart. No walk can "
        "close on it, so its weight is 0."
    ),
    "Bridge node": (
        "A node with many edges to several other communities. The Communities page lists these "
        "under Bridges."
    ),
    "Closed walk": (
        "A walk that came back to a node that it had already visited, and so made a cycle. A walk "
        "that reaches a dead end is discarded instead."
    ),
    "CNM": (
        "The method of Clauset, Newman and Moore for finding communities. It merges the two "
        "communities that raise modularity most, again and again."
    ),
    "Communities": (
        "Groups of nodes that have more edges to each other than to the rest. A table gives their "
        "number, and for a recommendation it leaves out lone nodes and small separate pieces."
    ),
    "Component": (
        "A separate piece of a graph. Paths join all of its nodes, and no edge leads out of it."
    ),
    "Confidence": (
        "The share of 12 repeated searches in which a node stays with most of its community. It "
        "shows how steady the search is, and is not the chance that the community is real."
    ),
    "Cycle": (
        "A path that ends where it began, and visits no other node twice. The shortest is a "
        "triangle."
    ),
    "Degree": "The number of edges that a node has.",
    "Edge": "A link between two nodes, such as a friendship or a citation.",
    "Floor": (
        "The least weight that an edge may have when communities are detected, normally 1% of the "
        "mean weight. Without it, an edge of weight 0 would hold nothing together."
    ),
    "Input weights": (
        "The weights that came with your graph, such as the number of messages between two people. "
        "The walks use them only if you ask."
    ),
    "Known communities": (
        "Groups that are known from outside the network, such as the pupils' classes, against "
        "which a partition can be scored. The command and the library call them the truth."
    ),
    "Largest": "In a table of levels, the number of nodes in a level's largest community.",
    "Leiden": (
        "A method for finding communities that improves on Louvain, with a step that keeps each "
        "community connected."
    ),
    "Level": (
        "One of the partitions in a recommendation, which run from a few large communities to many "
        "small ones. Each community lies within one community of the level before."
    ),
    "LFR": (
        "The benchmark graphs of Lancichinetti, Fortunato and Radicchi. They are random graphs "
        "with communities planted in them, so the right answer is known."
    ),
    "Louvain": (
        "A quick and widely used method for finding communities. It moves nodes, and then whole "
        "communities, for as long as modularity rises."
    ),
    "Made by": "In a table of levels, the step of the search that gave a level.",
    "Mean ± standard deviation": (
        "The average score over several runs or graphs, followed by how much it varies between "
        "them."
    ),
    "Method": (
        "The algorithm that divides the nodes into communities, such as Louvain. In a table, any "
        "weighting that it was given stands before its name."
    ),
    "Mixing (μ)": (
        "The share of a node's edges that lead out of its community in an LFR graph. The higher it "
        "is, the harder the communities are to find."
    ),
    "Modularity": (
        "The share of edges that lie inside communities, less the share that chance would put "
        "there. The scores here always measure it on the graph without weights."
    ),
    "NMI": (
        "Normalised mutual information is the paper's measure of how well a partition agrees with "
        "the known communities, from 0 to 1. Unlike AMI, it flatters a partition that has many "
        "small communities."
    ),
    "Node": "One of the things that a network connects, such as a person, a paper or a protein.",
    "Paper's NMI": (
        "The NMI that Table 1 of the RNBRW paper reports. The paper does not fully specify its "
        "graphs, so ours differ from them."
    ),
    "Paper's recipe": (
        "RNBRW as its authors ran it, with one walker for each edge and no floor. The default here "
        "has a floor, and runs until at least 32 walks for each edge have closed."
    ),
    "Partition": "A division of all the nodes into communities, with each node in exactly one.",
    "Placed node": "A node that you have moved to a community yourself. No search moves it again.",
    "Recommendation": (
        "The partition that the app suggests after trying several methods and resolutions. It "
        "comes with coarser and finer levels, and says how far to trust them."
    ),
    "Refine": (
        "An extra step that fits the resolution to the communities found, and then improves them "
        "with Leiden, without RNBRW's weights. It is not in the paper."
    ),
    "Resolution": (
        "A setting of Louvain and Leiden that governs the size of the communities. A higher "
        "resolution gives more and smaller ones."
    ),
    "Retracing probability": (
        "An edge's share of all the walks that closed a cycle, counting each walk for the last "
        "edge that it crossed. It is written π."
    ),
    "RNBRW": (
        "A renewal non-backtracking random walk moves at random, never steps straight back, and "
        "starts afresh once it has closed a cycle. Edges that often close a cycle get a high "
        "weight, and those tend to lie inside communities."
    ),
    "Seconds": (
        "In the ranking of rivals, the time that it took to weight the edges and to detect the "
        "communities once."
    ),
    "Seed": (
        "The number from which all random choices follow. The same graph, settings and seed give "
        "the same result."
    ),
    "Sizes": (
        "In a table of scores, the number of nodes in the smallest and in the largest community, "
        "for the first seed."
    ),
    "Stability": (
        "How alike the partitions from two different seeds are, as their mean NMI; 1 means that "
        "they are the same. A method that uses no randomness has no such score."
    ),
    "Two-mode graph": (
        "A graph with two kinds of node, such as people and events, in which every edge joins one "
        "kind to the other."
    ),
    "Unsure node": (
        "A node that left its community in at least 4 of 12 repeated searches. The picture draws "
        "it hollow."
    ),
    "Walker": (
        "One random walk. It starts on a random arc, and ends when it closes a cycle or reaches a "
        "dead end."
    ),
    "Weight": (
        "A number that says how strongly an edge binds its two nodes. RNBRW's weight is the "
        "retracing probability times twice the number of edges, so the mean weight is 2."
    ),
    "Weighting": (
        "A rule that gives every edge a weight before communities are detected. RNBRW is one, and "
        "the app has several rivals to compare it with."
    ),
}
