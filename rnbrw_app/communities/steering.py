"""Where a visitor tells the search what they know, and chooses its other settings."""

from typing import NamedTuple

import streamlit as st

from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.uploads import Upload
from rnbrw_app.widgets.graph_picker import show_title
from rnbrw_app.widgets.messages import show_error
from rnbrw_app.widgets.settings import setting_control
from rnbrw_app.widgets.upload import forget_upload, kept_upload
from rnbrw_core import InputError
from rnbrw_core.formats.source import NODES, FileContent, decode
from rnbrw_core.recommendation.known import checked_known
from rnbrw_core.settings import RecommendationSettings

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


def choose_request(chosen: GraphSource) -> Request:
    """It shows the page's title, beside which the steering is offered."""
    if st.session_state.get("steering_is_for", chosen.title) != chosen.title:
        stop_steering()
    st.session_state.steering_is_for = chosen.title
    with st.sidebar.expander("Settings"):
        for name in (x for x in RecommendationSettings.offered() if x not in STEERING):
            is_off = name in FOR_WEIGHTS and chosen.graph.input_weights is None
            setting_control(name, disabled=is_off)
    with st.container(key="rn-title", horizontal=True, vertical_alignment="center"):
        show_title(chosen)
        undo = st.container(width="content")
        with st.popover("Steer the answer", icon=":material/tune:"):
            for name, column in zip(STEERING, st.columns(len(STEERING)), strict=True):
                with column:
                    setting_control(name, value=None, placeholder="Any")
            known = _choose_known(chosen)
    request = Request(RecommendationSettings.picked_from(st.session_state.to_dict()))
    if known or request != request.unsteered():
        icon = ":material/undo:"
        undo.button("Stop steering", icon=icon, type="tertiary", on_click=stop_steering)
    try:
        return request._replace(known=_members(chosen, known))
    except InputError as error:
        show_error(f"{error.message.template} The page shows the answer without known members.")
        return request


def stop_steering() -> None:
    st.session_state.update(dict.fromkeys(STEERING), known_text="")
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
    return file or text.strip()


def _members(chosen: GraphSource, known: Upload | str) -> tuple[tuple[object, object], ...]:
    from rnbrw_core.formats.truth import known_members

    def read() -> tuple[tuple[object, object], ...]:
        file = FileContent("Known members", known) if isinstance(known, str) else known
        listed = known_members(chosen.graph, decode(file, wanted=NODES))
        return tuple(checked_known(chosen.graph, listed).items())

    return current_visitor().keep("known", (chosen, known), read) if known else ()
