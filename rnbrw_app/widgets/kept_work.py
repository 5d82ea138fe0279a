"""Coming back to work: at the start of a session, on choosing a graph, or from the list."""

from collections.abc import Iterator
from contextlib import contextmanager
from enum import Enum, auto

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Work, current_works
from rnbrw_app.uploads import Upload, open_parts
from rnbrw_app.widgets.keeper import THIS_TAB, THIS_TAB_OR_LAST, current_keeper
from rnbrw_app.widgets.messages import show_error, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core.messages import template_of

OPENING = "Opening the work that this browser has kept"


def ask_for_last_upload() -> None:
    """For a session whose address names no graph."""
    if current_keeper().listed is None:
        is_given = st.session_state.get("graph_file")
        st.session_state.reopening = THIS_TAB if is_given else THIS_TAB_OR_LAST


def reopen_upload() -> None:
    """If one was asked for. The page stops here until the browser has answered."""
    if not (key := st.session_state.get("reopening")):
        return
    has_answered, kept = current_keeper().fetch(key)
    if not has_answered:
        _say_opening()
        current_keeper().connect(None)
        st.stop()
    given = st.session_state.get("graph_file")
    if kept and not (given and given.work_id == kept.id):
        use_upload(Upload(kept.title, b"", kept=kept))
    st.session_state.reopening = None


def _say_opening() -> None:
    st.container(key="rn-opening").caption(f"{OPENING}…")


def use_upload(file: Upload | None) -> None:
    """In place of whatever the sidebar's uploaders hold."""
    for slot in ("graph_file", "truth_file", "node_file"):
        forget_upload(slot)
    st.session_state.update(
        graph_file=file, source="Upload" if file else "Sample", has_sidebar=False
    )


def forget_upload(slot: str) -> None:
    """Only a new key empties Streamlit's uploader."""
    if st.session_state.get(slot):
        turn = st.session_state.get(f"{slot}_turn", 0) + 1
        st.session_state.update({slot: None, f"{slot}_turn": turn})


def offer_kept_uploads(current: Upload | None) -> None:
    listed, works = current_keeper().listed or {}, current_works().by_id
    titles = {key: f"{x.title} ({x.when})" for key, x in listed.items() if x.is_upload}
    titles = {key: x.title for key, x in works.items() if x.upload} | titles
    titles.pop(current.work_id if current else "", None)

    def take() -> None:
        key, st.session_state.kept_upload = st.session_state.kept_upload, None
        if key in works:
            use_upload(works[key].upload)
        else:
            st.session_state.reopening = key

    if titles:
        options = {"index": None, "placeholder": "Choose one", "key": "kept_upload"}
        st.selectbox(
            "Or your earlier work", titles, format_func=titles.get, on_change=take, **options
        )  # type: ignore[call-overload]


def enter_work(source: GraphSource, messages: DeltaGenerator, wants_edits: bool) -> Work:
    """The visitor's work on this graph. With `wants_edits`, the browser is asked for any it has."""
    works, file = current_works(), st.session_state.get("graph_file")
    if not (work := works.by_id.get(source.work_id)):
        is_linked = st.session_state.pop("address_has_settings", False)
        work = Work(source.work_id, source.title, is_linked=is_linked, opened=source.project)
        work.upload = file if file and file.work_id == source.work_id else None
        if source.stored and not (work.upload and work.upload.is_given):
            work.settled.add("browser")  # a project file opens as it was saved
    works.enter(work)
    if (asked := st.session_state.get("newer_data")) and asked[0] == work.id:
        work.carry_on_from(st.session_state.pop("newer_data")[1])
    if wants_edits and "browser" not in work.settled:
        with messages:
            _take_kept_edits(work)
    return work


def _take_kept_edits(work: Work) -> None:
    keeper, visitor = current_keeper(), current_visitor()
    kept, listed = visitor.held("kept", work), keeper.listed
    if not kept and (listed is None or (work.id in listed and listed[work.id].has_work)):
        has_answered, kept = keeper.fetch(work.id)
        work.is_awaited = not has_answered
        if not has_answered:
            _say_opening()
            return
    if kept:
        visitor.put("kept", work, kept)
        job = visitor.job("opening", work, lambda _: open_parts(kept.title, kept.parts))
        work.is_awaited = not job.is_done
        if job.error:
            show_error(f"The kept work could not be opened. {template_of(job.error)}")
        elif not (opened := result_or_progress("opening", job, OPENING, stoppable=False)):
            return
        elif opened[1]:
            work.opened, work.is_awaited, work.turn = opened[1], False, work.turn + 1
    work.settled.add("browser")
    for slot in ("kept", "opening"):
        visitor.drop(slot)


class Entry(Enum):
    """Why a group of controls may need new values."""

    OTHER_GRAPH = auto()
    OTHER_WORK = auto()
    """The first, a generated graph with other parameters, or work that has just arrived."""


@contextmanager
def entering(controls: str, work: Work) -> Iterator[Entry | None]:
    """None if these controls have seen this work. A rerun that cuts the block short repeats it."""
    last, now = st.session_state.get(f"{controls} are for"), (work.title, work.id, work.turn)
    if last == now:
        yield None
    else:
        yield Entry.OTHER_GRAPH if last and last[0] != work.title else Entry.OTHER_WORK
        st.session_state[f"{controls} are for"] = now


def warn_if_not_kept(work: Work) -> None:
    if (work.upload or work.has_edits) and (cause := current_keeper().why_not_kept(work)):
        advice = "To keep it, save the project file on the Communities page."
        show_warnings([f"Your work is not being kept, because {cause}. {advice}"])
