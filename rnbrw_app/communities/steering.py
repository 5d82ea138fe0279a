"""Where a visitor tells the search what they know, and chooses its other settings."""

from typing import NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.server.works import Work, current_works
from rnbrw_app.uploads import Upload
from rnbrw_app.widgets.kept_work import Entry, entering, forget_upload
from rnbrw_app.widgets.messages import show_error
from rnbrw_app.widgets.settings import setting_control
from rnbrw_app.widgets.upload import kept_upload
from rnbrw_core import InputError
from rnbrw_core.formats.source import NODES, FileContent, decode
from rnbrw_core.recommendation.known import checked_known, known_among
from rnbrw_core.settings import RecommendationSettings
from rnbrw_core.wording import counted

STEERING = ("communities", "min_size")
FOR_WEIGHTS = ("own_weights", "thin")
KNOWN_HELP = (
    "A node and its group on each line, typed or pasted from a spreadsheet. The nodes near them "
    "follow. To put every node into one of your groups, also give their number above."
)


class Request(NamedTuple):
    settings: RecommendationSettings
    known: tuple[tuple[object, object], ...] = ()
    """Each node with its group."""

    def unsteered(self) -> "Request":
        kept = {name: x for name, x in vars(self.settings).items() if name not in STEERING}
        return Request(RecommendationSettings(**kept))


def choose_request(chosen: GraphSource, title_row: DeltaGenerator) -> Request:
    work = current_works().current
    with entering("steering", work) as entry:
        if entry:
            _enter(work, entry)
    with st.sidebar.expander("Settings"):
        for name in (x for x in RecommendationSettings.offered() if x not in STEERING):
            is_off = name in FOR_WEIGHTS and chosen.graph.input_weights is None
            setting_control(name, disabled=is_off)
    with title_row:
        undo = st.container(width="content")
        with st.popover("Steer the answer", icon=":material/tune:"):
            for name, column in zip(STEERING, st.columns(len(STEERING)), strict=True):
                with column:
                    setting_control(name, value=None, placeholder="Any")
            known = _choose_known(chosen)
    request = Request(RecommendationSettings.picked_from(st.session_state.to_dict()))
    if known or st.session_state.get("stored_known") or request != request.unsteered():
        icon = ":material/undo:"
        undo.button("Stop steering", icon=icon, type="tertiary", on_click=stop_steering)
    try:
        return request._replace(known=_members(chosen, known))
    except InputError as error:
        show_error(f"{error.message.template} The page shows the answer without known members.")
        return request


def _enter(work: Work, entry: Entry) -> None:
    """The controls take the settings of the work, or else forget the last graph's steering."""
    if not work.is_linked and (work.model or entry is Entry.OTHER_GRAPH):
        stop_steering()
        st.session_state.update(vars(work.model.found.settings) if work.model else {})
    if work.model:
        st.session_state.stored_known = dict(work.model.found.known)


def stop_steering() -> None:
    st.session_state.update(dict.fromkeys(STEERING), known_text="", stored_known={})
    forget_upload("known_file")


def _choose_known(chosen: GraphSource) -> Upload | str:
    examples = zip(chosen.graph.names, "AB", strict=False)
    text = st.text_area(
        "Known members",
        key="known_text",
        help=KNOWN_HELP,
        placeholder="\n".join(f"{str(name)[:20]}, Group {group}" for name, group in examples),
        **REMEMBERED,
    )
    file = kept_upload("Or a file of them", "known_file", "It is used in place of the text.")
    if (stored := st.session_state.get("stored_known")) and not (file or text.strip()):
        st.caption(
            f"The project has {counted(len(stored), 'known member')}. New ones replace them."
        )
    return file or text.strip()


def _members(chosen: GraphSource, known: Upload | str) -> tuple[tuple[object, object], ...]:
    from rnbrw_core.formats.truth import known_members

    def read() -> tuple[tuple[object, object], ...]:
        file = FileContent("Known members", known) if isinstance(known, str) else known
        listed = known_members(chosen.graph, decode(file, wanted=NODES))
        return tuple(checked_known(chosen.graph, listed).items())

    if known:
        return current_visitor().keep("known", (chosen, known), read)
    return tuple(known_among(chosen.graph, st.session_state.get("stored_known", {})).items())
