"""What an upload may bring with it: the communities of an export, or earlier work to carry on."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

import streamlit as st

from rnbrw_app.communities.saving import carry_on
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.widgets.fields import action
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_app.work import Work
from rnbrw_core.projects.model.commands import SetReading
from rnbrw_core.projects.model.from_export import exported_partition, taking
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.wording import counted, quoted

LEAST_SHARED = 0.5
"""Of an upload's nodes, for it to pass for a newer version of the last one."""


class Offer(NamedTuple):
    text: str
    button: str
    accept: Callable[[], None]


def offer_earlier_work(bench: Workbench) -> None:
    """Only until the visitor has answered, or has begun to edit."""
    work, project = bench.work, bench.project
    record = work.record
    if not record.source.file or record.edits or record.since or work.has_declined_offer:
        return
    key = work, project.answer
    offer = current_visitor().keep(
        "offer", key, lambda: _export(work, project) or _newer(work, project)
    )
    if offer:
        decline = partial(setattr, work, "has_declined_offer", True)
        with st.container(
            key="rn-offer", border=True, horizontal=True, vertical_alignment="center"
        ):
            st.markdown(as_markdown(offer.text))
            st.button(offer.button, type="primary", on_click=action(offer.accept))
            st.button("No, thanks", type="tertiary", on_click=decline)


def _export(work: Work, project: ProjectState) -> Offer | None:
    if not (exported := exported_partition(project.context.graph)):
        return None
    edits, level = taking(project, exported)
    if not edits.step.edits and level.changes["level"] == project.depth:
        return None

    def accept() -> None:
        work.send(edits)
        work.send(level)
        work.has_declined_offer = not edits.step.edits

    count = counted(len(exported.names), "community", "communities")
    text = f"This file is an export that holds {count} with their names. Below is a fresh search."
    return Offer(text, "Use the file's", accept)


def _newer(work: Work, project: ProjectState) -> Offer | None:
    works, names = current_works(), project.context.graph.names
    others = [x for x in works.by_id.values() if x is not work and x.has_edits and not x.about]
    if not others or not (earlier := others[-1]).record.source.is_read:
        return None
    shared = len(project.context.nodes(earlier.record.source.graph.names))
    if shared < LEAST_SHARED * len(names):
        return None

    def accept() -> None:
        """What the visitor has chosen for the new file counts for more than the earlier choices."""
        own, file = work.record.source.choices, work.record.source.file
        assert file
        newer = carry_on(earlier, file)
        options = {**newer.record.source.choices.options, **own.options}
        files = {name: x for name in ("nodes", "truth") if (x := getattr(own, name))}
        newer.history = newer.history.amend(SetReading({"options": options, **files}))
        if not work.record.edits:
            works.close([work.id], forget=True)
            current_keeper().forget([work.id])

    title = quoted(earlier.record.title)
    text = f"{shared:,} of these nodes are in {title} too. Is this a newer version?"
    return Offer(text, "Carry my work over", accept)
