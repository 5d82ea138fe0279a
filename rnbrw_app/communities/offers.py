"""What an upload may bring with it: the communities of an export, or earlier work to carry on."""

from collections.abc import Callable

import streamlit as st

from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Work, current_works
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_core.projects.from_export import exported_partition, with_exported
from rnbrw_core.wording import counted, quoted

LEAST_SHARED = 0.5
"""Of an upload's nodes, for it to pass for a newer version of the last one."""


def offer_earlier_work(bench: Workbench) -> None:
    """Only until the visitor has answered, or has begun to edit."""
    work = current_works().current
    if not work.upload or work.has_edits or "offer" in work.settled:
        return
    key = bench.project.ground, work.turn
    if offer := current_visitor().keep("offer", key, lambda: _export(bench) or _newer(work, bench)):
        text, label, accept = offer
        with st.container(
            key="rn-offer", border=True, horizontal=True, vertical_alignment="center"
        ):
            st.markdown(as_markdown(text))
            st.button(label, type="primary", on_click=accept)
            st.button("No, thanks", type="tertiary", on_click=work.settled.add, args=["offer"])


Offer = tuple[str, str, Callable[[], None]]
"""What to say, the label of the button that accepts, and what that does."""


def _export(bench: Workbench) -> Offer | None:
    if not (exported := exported_partition(bench.view.graph)):
        return None
    taken = with_exported(bench.project, exported)
    if not taken.steps[-1].edits and taken.depth == bench.project.depth:
        return None
    count = counted(len(exported.names), "community", "communities")
    text = f"This file is an export that holds {count} with their names. Below is a fresh search."
    return text, "Use the file's", lambda: bench.show(with_exported(bench.project, exported))


def _newer(work: Work, bench: Workbench) -> Offer | None:
    others = [
        x for x in current_works().by_id.values() if x is not work and x.upload and x.has_edits
    ]
    if not others or not (earlier := others[-1].project):
        return None
    names = bench.view.graph.names
    if (shared := len(earlier.ground.nodes(names))) < LEAST_SHARED * len(names):
        return None
    text = f"{shared:,} of these nodes are in {quoted(earlier.title)} too. Is this a newer version?"
    return text, "Carry my work over", lambda: work.carry_on_from(others[-1])
