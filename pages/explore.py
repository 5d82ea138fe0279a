"""The whole job on one page: choose a graph, run, compare, and take the result away."""

from rnbrw_app.ui.choosing import choose_graph, hiding_earlier_results
from rnbrw_app.ui.controls import run_controls
from rnbrw_app.ui.drawing import choose_layout
from rnbrw_app.ui.exports_section import offer_exports
from rnbrw_app.ui.frame import open_page
from rnbrw_app.ui.leaderboard_section import show_leaderboard
from rnbrw_app.ui.partitions_section import show_partitions
from rnbrw_app.ui.weights_section import show_weights

open_page("Explore")
chosen = choose_graph()
with hiding_earlier_results(chosen):
    session = run_controls(chosen)
    positions = choose_layout(session)
    show_weights(session, positions)
    comparison = show_partitions(session, positions)
    show_leaderboard(session)
    offer_exports(session, positions, comparison)
