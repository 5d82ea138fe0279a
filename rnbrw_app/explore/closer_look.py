"""The parts of the Explore page that are folded away, and computed only when they are opened."""

from collections.abc import Callable

import streamlit as st

from rnbrw_app.explore.accuracy import show_error_plot, show_settling
from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.explore.edge_table import show_edge_table
from rnbrw_app.explore.leaderboard import show_leaderboard
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.widgets.frame import show_header

FOLDS: dict[str, tuple[str, Callable[[ExploreState], None]]] = {
    "error": ("How large is the error?", show_error_plot),
    "stability": ("Has the partition settled?", show_settling),
    "rivals": ("Against the rivals", show_leaderboard),
    "edge table": ("Every edge's numbers", show_edge_table),
}
"""By the name of the visitor's slot, if any, that is freed when the fold is shut."""


def offer_closer_look(state: ExploreState) -> None:
    show_header("Look closer")
    with st.container(gap="xsmall"):
        for name, (title, show) in FOLDS.items():
            with (fold := st.expander(title, key=f"fold {name}", on_change="rerun")):
                if fold.open:
                    show(state)
                else:
                    current_visitor().drop(name)
