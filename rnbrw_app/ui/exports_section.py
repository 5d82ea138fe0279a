"""The end of the Explore page: every edge's numbers, and ways to take the result away."""

from dataclasses import asdict, replace
from pathlib import PurePath
from typing import Any

import numpy as np
import streamlit as st

from rnbrw_app.exports import Weighed, partition_columns
from rnbrw_app.ui import address
from rnbrw_app.ui.controls import Session
from rnbrw_app.ui.runs import Reached
from rnbrw_app.ui.visitor import visitor
from rnbrw_app.views.network import scale_top
from rnbrw_app.views.palette import colour, weight_colours
from rnbrw_app.views.panels import outcome_panels
from rnbrw_app.views.report import report_of
from rnbrw_app.views.snippet import snippet
from rnbrw_core import Comparison
from rnbrw_core.arrays import Floats, objects
from rnbrw_core.formats import WRITERS, Results, serialise

LISTED_EDGES = 50_000
SHEET_ROWS = 1_048_575
RICH_FORMATS = ("gexf", "graphml", "xlsx", "json")


def offer_exports(
    session: Session, positions: Floats | None, comparison: Comparison | None
) -> None:
    reached = session.run and session.run.result
    url = address.publish(session.chosen.address, _settings(session))
    if not reached:
        return
    st.header("Take it away", anchor=False)
    run = reached.estimate
    walk: dict[str, Any] = {"walkers": run.walkers, "seed": run.seed}
    if run.input_weights != "ignore":
        walk["input_weights"] = run.input_weights
    code = snippet(session.chosen.code, walk, session.detection)
    with st.container(horizontal=True):
        _downloads(session, reached, positions, comparison, code)
        with st.popover("Python", icon=":material/code:"):
            st.caption("This gives the same numbers:")
            st.code(code, language="python")
        if url:
            with st.popover("Link", icon=":material/link:"):
                st.caption("This address restores the graph, the settings and the seed:")
                st.code(url, language=None, wrap_lines=True)
    _edge_table(reached)


def _settings(session: Session) -> dict[str, Any]:
    """Those of the run on screen, which the controls may have moved on from."""
    state, run = st.session_state, session.run
    settings = {name: state[name] for name in ("recipe", "floor", "refine", "layout")}
    if run:
        settings |= asdict(run.walk)
        if run.was_stopped and run.result:
            settings |= {
                "walkers": run.result.estimate.walkers,
                "recipe": "default",
                "floor": session.floor,
            }
    if settings["recipe"] == "paper":
        settings["walkers"] = None
    return settings


def _edge_table(reached: Reached) -> None:
    run, graph = reached.estimate, reached.estimate.graph

    def columns() -> dict[str, Any]:
        rows = np.argsort(-run.weights, kind="stable")[:LISTED_EDGES]
        ends = objects(map(str, graph.names))[graph.edges[rows]]
        numbers = {
            "Weight": run.weights,
            "Count": run.counts,
            "π": run.probabilities,
            "± error": run.stderr,
            "Exact π": reached.history.exact,
        }
        return {
            "Source": ends[:, 0],
            "Target": ends[:, 1],
            **{name: v[rows] for name, v in numbers.items() if v is not None},
        }

    number = st.column_config.NumberColumn
    config = {
        "Weight": number(format="%.3f", help="2m·π, so that the mean weight is 2."),
        "Count": number(format="localized", help="How many walks this edge closed."),
        "π": number(
            format="%.3g", help="The retracing probability: the edge's share of closed walks."
        ),
        "± error": number(format="%.2g", help="The standard error of π."),
        "Exact π": number(format="%.3g", help="From listing every possible walk."),
    }
    table = visitor().keep("edge table", run, columns)
    st.dataframe(
        table,
        hide_index=True,
        column_config=config,
        alt="The edges",
    )
    if graph.m > LISTED_EDGES:
        st.caption(f"The {LISTED_EDGES:,} heaviest edges. The download has all {graph.m:,}.")


def _downloads(
    session: Session,
    reached: Reached,
    positions: Floats | None,
    comparison: Comparison | None,
    code: str,
) -> None:
    weighed, chosen = Weighed.of(reached.estimate), session.chosen
    partitions = partition_columns(comparison) if comparison else {}
    stem = "".join(c if c.isalnum() else "-" for c in PurePath(chosen.title).stem.lower()).strip(
        "-"
    )

    def offer(
        label: str, name: str, format: str, table: str = "edges", *, disabled: bool = False
    ) -> None:
        def content() -> bytes:
            results = weighed.results(format, partitions, **session.detection)
            return serialise(
                _with_picture(results, positions, comparison) if format == "gexf" else results,
                format,
                table=table,
            )

        writer = WRITERS[format]
        st.download_button(
            label,
            content,
            f"{stem}-{name}{writer.extension}",
            writer.mime,
            on_click="ignore",
            icon=":material/download:",
            disabled=disabled,
        )

    def report() -> str:
        assert comparison
        return report_of(
            chosen.title,
            weighed,
            comparison,
            session.detection,
            positions=positions,
            history=reached.history,
            code=code,
        )

    offer("Weights (CSV)", "weights", "csv")
    offer("Partitions (CSV)", "partitions", "csv", "nodes", disabled=not comparison)
    st.download_button(
        "Report (HTML)",
        report,
        f"{stem}-report.html",
        "text/html",
        on_click="ignore",
        icon=":material/download:",
        disabled=not comparison,
    )
    for format in RICH_FORMATS:
        offer(
            WRITERS[format].title,
            "rnbrw",
            format,
            disabled=format == "xlsx" and session.graph.m > SHEET_ROWS,
        )


def _with_picture(
    results: Results, positions: Floats | None, comparison: Comparison | None
) -> Results:
    """Add the layout, the edges' colours, and the nodes' colours under RNBRW + Louvain."""
    weights = np.asarray(results.edge_values["weight"])
    node_colours = None
    if comparison:
        panel = outcome_panels(results.graph, comparison.outcomes)[1]
        node_colours = [colour(style) for style in panel.styles[panel.labels].tolist()]
    edge_colours = weight_colours(weights / scale_top(weights))
    return replace(
        results, positions=positions, node_colours=node_colours, edge_colours=edge_colours
    )
