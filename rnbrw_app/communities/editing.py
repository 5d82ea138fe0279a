"""The part of the Communities page that follows the user's edits.

It is a fragment, so that an edit does not send the whole picture again.
"""

from typing import Any

import streamlit as st

from rnbrw_app.communities.saving import offer_saving
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.widgets.frame import relay
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.polling import POLL_SECONDS, paced
from rnbrw_core import InputError
from rnbrw_core.projects import editing
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.walk.estimation import Execution

PATIENCE_SECONDS = 0.15
"""A reply waits so long for the facts and the other levels, and else goes without them."""


@st.fragment
def follow_edits(chosen: GraphSource, bench: Workbench) -> None:
    visitor, work = current_visitor(), current_works().current
    is_done = bench.carry_out(_follow)
    if visitor.held("view", bench.view.key) is None:
        st.rerun()  # the picture is now of other nodes, or of other sizes
    trouble = None
    if bench.should_wait:
        is_done = False
    else:
        prepare, key = bench.preparing(), (bench.view, bench.depth)
        job = visitor.job("details", key, lambda job: prepare(job.progress), PATIENCE_SECONDS)
        is_done, trouble = is_done and job.is_done, job.error
    reply: dict[str, Any] = {"key": bench.view.key, "trouble": trouble, **bench.edition()}
    if not is_done:
        reply["askAgain"] = paced(POLL_SECONDS)

    def receive() -> None:
        """At once, since the same message may bring a new seed."""
        bench.receive(st.session_state.line.edit)
        bench.carry_out(lambda *_: None)

    with st.container(key="rn-relay"):
        relay()(data=reply, key="line", on_edit_change=receive)
    keeper = current_keeper()
    if work.upload or work.has_edits or work.id in (keeper.listed or ()):
        keeper.store(work, chosen, "project")
    offer_saving(chosen, work, bench)


def _follow(project: ProjectState, depth: int) -> ProjectState | None:
    def search(job: Job[Any]) -> ProjectState:
        return editing.follow(project, depth, Execution(progress=job.progress))

    if (job := current_visitor().job("follow", (project, depth), search)).error:
        raise InputError(job.error)
    return job.result
