"""One answer for a network: its communities, drawn, listed and named."""

from rnbrw_app.communities.exports import offer_exports
from rnbrw_app.communities.recommendation import show_communities, show_levels
from rnbrw_app.communities.steering import choose_request
from rnbrw_app.widgets.frame import NETWORKS_ONLY, open_page
from rnbrw_app.widgets.graph_picker import choose_graph, hiding_earlier_results

open_page("Communities", NETWORKS_ONLY)
chosen = choose_graph()
request = choose_request(chosen)
with hiding_earlier_results(chosen):
    if view := show_communities(chosen, request):
        offer_exports(chosen, view)
        show_levels(view)
