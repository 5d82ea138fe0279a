"""Every edge's numbers."""

from typing import Any

import numpy as np
import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.server.visitor import current_visitor
from rnbrw_core.arrays import objects

LISTED_EDGES = 50_000


def show_edge_table(state: ExploreState) -> None:
    if not (history := state.weights and state.weights.history):
        st.caption("The table follows when the run has ended or is stopped.")
        return
    run, graph = history.latest, history.graph

    numbers = {
        "Weight": (run.weights, "%.3f", "2m·π, so that the mean weight is 2."),
        "Count": (run.counts, "localized", "How many walks this edge closed."),
        "π": (run.probabilities, "%.3g", "The edge's share of the walks that closed."),
        "± error": (run.stderr, "%.2g", "The standard error of π."),
        "Exact π": (history.exact, "%.3g", "From listing every possible walk."),
    }

    def columns() -> dict[str, Any]:
        rows = np.argsort(-run.weights, kind="stable")[:LISTED_EDGES]
        source, target = objects(map(str, graph.names))[graph.edges[rows]].T
        listed = {name: x[rows] for name, (x, _, _) in numbers.items() if x is not None}
        return {"Source": source, "Target": target, **listed}

    number = st.column_config.NumberColumn
    config = {name: number(format=form, help=about) for name, (_, form, about) in numbers.items()}
    table = current_visitor().keep("edge table", run, columns)
    st.dataframe(table, hide_index=True, column_config=config, alt="The edges")
    if graph.m > LISTED_EDGES:
        st.caption(f"The {LISTED_EDGES:,} heaviest edges. The download has all {graph.m:,}.")
