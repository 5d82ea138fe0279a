"""The verdict, which stands at the top of the Explore page though it is known last."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.markup import render
from rnbrw_app.widgets.frame import COMMUNITIES_PAGE, link_to
from rnbrw_core import Comparison

AWAITED = "Do the weights help here? The verdict follows the walks and the repeated runs below."


def reserve_verdict(state: ExploreState) -> DeltaGenerator:
    """Its place, with the verdict in it if that is known already, so that the page keeps still."""
    visitor = current_visitor()
    first = visitor.held("comparison", (state.weights, state.detection))
    job = first and first.result and visitor.held("verdict", first.result)
    with st.container(key="rn-verdict", horizontal=True, vertical_alignment="center"):
        place = st.empty()
        show_verdict(place, job.result.judged if job and job.result else None)
        link_to(COMMUNITIES_PAGE, "See the communities →")
    return place


def show_verdict(place: DeltaGenerator, comparison: Comparison | None) -> None:
    verdict = comparison.verdict if comparison else AWAITED
    place.html(render("verdict", verdict=verdict, is_awaited=comparison is None))
