"""Saving the project file, with what it will hold said first."""

from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.server.works import current_works
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.downloads import offer_file
from rnbrw_app.widgets.fields import action, field
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_app.work import Work
from rnbrw_core.projects.model.commands import Show
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import answer_at_hand, state_of
from rnbrw_core.projects.storage.project_file import project_bytes
from rnbrw_core.projects.storage.sharing import columns_of, contents, original_files

PANEL_WIDTH = 520
KEPT = (
    "Your work is kept in this browser, for this address, and the server stores nothing. Safari "
    "may clear it after seven days without a visit, so save the project file of what matters."
)
LEAVE_OUT_HELP = "The file then has your edits as they stand, with nothing to undo."
ORIGINALS_HELP = (
    "Whoever opens the project can then read them in another way. They hold every column."
)


def offer_project(chosen: ChosenGraph) -> None:
    work, keeper = chosen.work, current_keeper()
    record, (left_out, originals) = work.record, _what_to_hold(work.record)

    def send(name: str, value: Any) -> None:
        work.send(Show({name: tuple(value) if isinstance(value, list) else value}))

    st.markdown(as_markdown(contents(record, left_out, originals)))
    if columns := columns_of(record.source.graph):
        key = field("left_out", left_out, partial(send, "left_out"), (work, *columns))
        options: dict[str, Any] = {"placeholder": "Nothing", "help": LEAVE_OUT_HELP}
        st.multiselect("Leave out", columns, left_out, key=key, **options)
    if original_files(record.source):
        key = field("originals", originals, partial(send, "originals"), work)
        st.checkbox(
            "Include the original files", originals, key, ORIGINALS_HELP, disabled=bool(left_out)
        )
    offer_file("Project file", chosen.project_name, "application/zip", partial(_content, work))
    cause = keeper.why_not_kept(work)
    st.caption(f"Your work is not being kept, because {cause}." if cause else KEPT)
    everything = list({**(keeper.listed or {}), **current_works().by_id})
    with st.expander("Forget"), st.container(horizontal=True):
        st.caption("This cannot be undone. Files that you have saved are not touched.")
        for label, keys in (("Forget this work", [work.id]), ("Forget all my work", everything)):
            st.button(label, icon=":material/delete:", on_click=action(_forget, keys))


def _what_to_hold(record: Record) -> tuple[list[str], bool]:
    """The columns to leave out, and whether to hold the files: as far as this data has them."""
    left_out = [x for x in record.display.left_out if x in columns_of(record.source.graph)]
    has_files = bool(original_files(record.source))
    return left_out, record.display.originals and has_files and not left_out


def _content(work: Work) -> bytes:
    history = work.history
    if answer_at_hand(history.record):
        state = state_of(history.record)
        state.found.confidence_at(state.level(state.depth))
    return project_bytes(history, *_what_to_hold(history.record))


def _forget(keys: list[str]) -> None:
    current_keeper().forget(keys)
    current_works().close(keys, forget=True)
