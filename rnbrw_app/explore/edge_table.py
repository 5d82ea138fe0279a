"""Every edge's numbers."""

from typing import Any

import numpy as np
import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.server.visitor import current_visitor
from rnbrw_core.arrays import objects
from rnbrw_core.weightings.edge_facts import EDGE_FACTS, edge_facts

LISTED_EDGES = 50_000


def show_edge_table(state: ExploreState) -> None:
    if not (weights := state.weights):
        st.caption("The table follows when the run has ended or is stopped.")
        return
    graph = weights.graph

    def columns() -> dict[str, Any]:
        rows = np.argsort(-weights.weights, kind="stable")[:LISTED_EDGES]
        source, target = objects(map(str, graph.names))[graph.edges[rows]].T
        facts = edge_facts(weights, with_details=True).items()
        listed = {EDGE_FACTS[name].title: x[rows] for name, x in facts if x is not None}
        return {"Source": source, "Target": target, **listed}

    table = current_visitor().keep("edge table", weights, columns)
    config = {
        fact.title: st.column_config.NumberColumn(
            format="%.3g" if table[fact.title].dtype.kind == "f" else "localized", help=fact.about
        )
        for fact in EDGE_FACTS.values()
        if fact.title in table
    }
    st.dataframe(table, hide_index=True, column_config=config, alt="The edges")
    if graph.m > LISTED_EDGES:
        st.caption(f"The {LISTED_EDGES:,} heaviest edges. The download has all {graph.m:,}.")
