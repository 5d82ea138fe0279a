"""A session's first page can show its picture first, then its controls, and then the rest.

Streamlit's browser shows new kinds of element only when it has built them all. So a run ends early,
and the next follows when the browser says that it has drawn this one.
"""

from contextlib import AbstractContextManager, nullcontext
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.streamlit_compat.elements import hidden, send_bundle, unbuilt
from rnbrw_app.widgets.channel import connect

PICTURE, CONTROLS, ALL = range(3)


def begin_run(picture_first: bool) -> None:
    """Send the scripts that draw networks. The first picture can do without vis-network."""
    if not picture_first:
        current_visitor().put("stage", None, ALL)
    with hidden("bundles"):
        send_bundle("views")
        if shows_controls():
            send_bundle("vis")


def shows_controls() -> bool:
    return _stage() >= CONTROLS


def shows_all() -> bool:
    return _stage() == ALL


def after_first_picture(name: str) -> AbstractContextManager[Any]:
    """For controls, which take the browser longer to build than the picture does."""
    return nullcontext() if shows_controls() else unbuilt(name)


def stop_until_drawn() -> None:
    """What follows comes in the last stage. The next run shows the next, whatever starts it."""
    if not shows_all():
        current_visitor().put("stage", None, _stage() + 1)
        connect("opening", None)
        st.stop()


def _stage() -> int:
    return current_visitor().held("stage") or PICTURE
