"""The whole job on one page: choose a graph, run, compare, and take the result away."""

from rnbrw_app.explore.controls import run_controls
from rnbrw_app.explore.exports import offer_exports
from rnbrw_app.explore.layout_picker import choose_layout
from rnbrw_app.explore.leaderboard import show_leaderboard
from rnbrw_app.explore.partitions import show_partitions
from rnbrw_app.explore.weights import show_weights
from rnbrw_app.widgets.frame import open_page
from rnbrw_app.widgets.graph_picker import choose_graph, hiding_earlier_results

open_page("Explore")
chosen = choose_graph()
with hiding_earlier_results(chosen):
    state = run_controls(chosen)
    positions = choose_layout(state)
    show_weights(state, positions)
    comparison = show_partitions(state, positions)
    show_leaderboard(state)
    offer_exports(state, positions, comparison)
