"""The part of the Communities page that follows the user's edits.

It is a fragment, so that an edit does not send the whole picture again.
"""

from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.channel.inbox import NotYetError
from rnbrw_app.communities.recommendation import measure_apart
from rnbrw_app.communities.saving import offer_saving
from rnbrw_app.community_view.measuring import lacking_measures
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.widgets.channel import connect, inbox_of
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.fields import take_input
from rnbrw_app.widgets.history import offer_history
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.polling import POLL_SECONDS, paced
from rnbrw_core import InputError
from rnbrw_core.projects.model import editing
from rnbrw_core.projects.model.commands import AddEdits
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.walk.estimation import Execution

PATIENCE_SECONDS = 0.15
"""A reply waits so long for the facts on screen, and else goes without them."""


@st.fragment
def follow_edits(chosen: ChosenGraph, bench: Workbench, outline: object) -> None:
    """`outline` is the workbench's, as the rest of the page shows it."""
    visitor, has_input = current_visitor(), take_input()
    awaited = bench.awaited_measures
    measuring = _measuring("measure", bench.project, awaited[0]) if awaited else None
    bench.refresh()
    if has_input or bench.outline != outline or current_works().shown is not chosen.work:
        st.rerun()
    key = bench.wanted
    if not (job := visitor.held("levels", key)):
        visitor.drop("levels")
    is_done = bool(job and job.is_done)
    if not (job or bench.should_wait):
        on_screen = bench.preparing(other_levels=False)
        job = visitor.job("details", key, lambda job: on_screen(job.progress), PATIENCE_SECONDS)
    trouble = (job and job.error) or (measuring and measuring.error)
    reply: dict[str, Any] = {"key": bench.key, "trouble": trouble, **bench.view_state()}
    if not is_done or (measuring and not measuring.error) or inbox_of("workbench").waiting:
        reply["askAgain"] = paced(POLL_SECONDS)
    connect("workbench", reply, partial(bench.receive, follow=_follow, measure=_measure))
    current_keeper().store(chosen.work, "project")
    with st.container(horizontal=True, width="content"):
        offer_history(chosen.work)
        offer_saving(chosen, bench)
    if job and job.is_done:  # only now, since the reply would wait for them and grow by them
        prepare = bench.preparing()
        visitor.job("levels", key, lambda job: prepare(job.progress), patience=0)


def _follow(project: ProjectState, depth: int) -> AddEdits:
    def search(job: Job[Any]) -> AddEdits:
        return editing.follow(project, depth, Execution(progress=job.progress))

    if (job := current_visitor().job("follow", (project, depth), search)).error:
        raise InputError(job.error)
    if not job.result:
        raise NotYetError
    return job.result


def _measure(project: ProjectState, titles: list[str]) -> None:
    for title in lacking_measures(project, titles):
        if (job := _measuring("size", project, title)).error:
            raise InputError(job.error)
        if not job.is_done:
            raise NotYetError


def _measuring(slot: str, project: ProjectState, title: str) -> Job[None]:
    work = partial(measure_apart, project, title)
    return current_visitor().job(slot, (project.context, title), work, PATIENCE_SECONDS)
