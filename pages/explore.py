"""The paper's method on one page: choose a graph, run, compare, and take the result away."""

from rnbrw_app.explore.closer_look import offer_closer_look
from rnbrw_app.explore.controls import run_controls
from rnbrw_app.explore.exports import offer_exports
from rnbrw_app.explore.layout_picker import choose_layout
from rnbrw_app.explore.partitions import show_partitions
from rnbrw_app.explore.verdict import reserve_verdict, show_verdict
from rnbrw_app.explore.weights import show_weights
from rnbrw_app.explore.welcome import welcome
from rnbrw_app.explore.why import reserve_why, show_why
from rnbrw_app.widgets.cycles import explain_edges
from rnbrw_app.widgets.frame import allow_charts, open_page
from rnbrw_app.widgets.graph_picker import choose_graph, hiding_earlier_results

open_page("Explore", picture_first=True)
chosen = choose_graph()
welcome(chosen)
with hiding_earlier_results(chosen):
    state = run_controls(chosen)
    verdict = reserve_verdict(state)
    positions = choose_layout(state)
    show_weights(state, positions)
    why = reserve_why(state)
    compared = show_partitions(state, positions)
    show_verdict(verdict, compared.judged)
    show_why(why, state, compared.explanation)
    allow_charts()
    explain_edges(state.graph, state.walk, range(state.graph.n))
    offer_closer_look(state)
    offer_exports(state, positions, compared)
