"""Where a visitor tells the search what they know, and chooses its other settings."""

import csv
import io
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.fields import action, field, file_field
from rnbrw_app.widgets.settings import setting_control
from rnbrw_core.formats.source import NODES, FileContent, decode
from rnbrw_core.projects.model.commands import STEERING, STOP_STEERING, SetSettings
from rnbrw_core.recommendation.known import Known, checked_known
from rnbrw_core.settings import RecommendationSettings

FOR_WEIGHTS = ("own_weights", "thin")
KNOWN_HELP = (
    "A node and its group on each line, typed or pasted from a spreadsheet. The nodes near them "
    "follow. To put every node into one of your groups, also give their number above."
)


def offer_steering(chosen: ChosenGraph, title_row: DeltaGenerator) -> None:
    work = chosen.work
    with st.sidebar.expander("Settings"):
        for name in (x for x in RecommendationSettings.offered() if x not in STEERING):
            is_off = name in FOR_WEIGHTS and chosen.graph.input_weights is None
            setting_control(work, name, disabled=is_off)
    with title_row:
        stop = st.container(width="content")
        with st.popover("Steer the answer", icon=":material/tune:"):
            for name, column in zip(STEERING, st.columns(len(STEERING)), strict=True):
                with column:
                    setting_control(work, name, placeholder="Any")
            _offer_known(chosen)
    if STOP_STEERING.apply(work.record) is not work.record:
        icon, send = ":material/undo:", action(work.send, STOP_STEERING)
        stop.button("Stop steering", icon=icon, type="tertiary", on_click=send)


def _offer_known(chosen: ChosenGraph) -> None:
    def send_text(text: str) -> None:
        _set_known(chosen, FileContent("Known members", text) if text.strip() else None)

    text, examples = (
        _as_lines(chosen.work.record.known),
        zip(chosen.graph.names, "AB", strict=False),
    )
    st.text_area(
        "Known members",
        text,
        key=field("known_text", text, send_text, chosen.work),
        help=KNOWN_HELP,
        placeholder="\n".join(f"{str(name)[:20]}, Group {group}" for name, group in examples),
    )
    send, about = partial(_set_known, chosen), "Its members take the place of those above."
    file_field("Or a file of them", "known_file", send, chosen.work, help=about)


def _as_lines(known: Known) -> str:
    csv.writer(lines := io.StringIO(), lineterminator="\n").writerows(known.items())
    return lines.getvalue().removesuffix("\n")


def _set_known(chosen: ChosenGraph, file: FileContent | None) -> None:
    """A member that only this version of the data lacks may stay on the list."""
    from rnbrw_core.formats.truth import known_members

    graph, work = chosen.graph, chosen.work
    listed = known_members(graph, decode(file, wanted=NODES)) if file else {}
    absent = set(map(str, work.record.known)) - set(map(str, graph.names))
    present = checked_known(graph, {k: x for k, x in listed.items() if k not in absent})
    own = {str(name): name for name in present}
    work.send(SetSettings(known={own.get(text, text): x for text, x in listed.items()}))
