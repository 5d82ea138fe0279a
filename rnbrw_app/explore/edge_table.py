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

    def columns() -> dict[str, Any]:
        rows = np.argsort(-run.weights, kind="stable")[:LISTED_EDGES]
        ends = objects(map(str, graph.names))[graph.edges[rows]]
        numbers = {
            "Weight": run.weights,
            "Count": run.counts,
            "π": run.probabilities,
            "± error": run.stderr,
            "Exact π": history.exact,
        }
        return {
            "Source": ends[:, 0],
            "Target": ends[:, 1],
            **{name: v[rows] for name, v in numbers.items() if v is not None},
        }

    number = st.column_config.NumberColumn
    config = {
        "Weight": number(format="%.3f", help="2m·π, so that the mean weight is 2."),
        "Count": number(
            format="localized",
            help="How many walks this edge closed.",
        ),
        "π": number(
            format="%.3g", help="The retracing probability: the edge's share of closed walks."
        ),
        "± error": number(format="%.2g", help="The standard error of π."),
        "Exact π": number(format="%.3g", help="From listing every possible walk."),
    }
    table = current_visitor().keep("edge table", run, columns)
    st.dataframe(
        table,
        hide_index=True,
        column_config=config,
        alt="The edges",
    )
    if graph.m > LISTED_EDGES:
        st.caption(f"The {LISTED_EDGES:,} heaviest edges. The download has all {graph.m:,}.")
