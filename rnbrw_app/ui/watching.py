"""A part of a page that redraws itself while work goes on."""

from collections.abc import Callable

import streamlit as st

from rnbrw_app.ui.jobs import TURNS

SECONDS_FOR_EACH_WAITING, SLOWEST_SECONDS = 0.25, 5.0
"""On a busy server, redrawing would take the processor from the work that everyone waits for."""


def watch(show: Callable[[], None], seconds: float | None, is_over: Callable[[], bool]) -> None:
    """Call `show` now and then every `seconds`, if given. Rerun the page once `is_over()`.

    The first call never reruns. It is part of the page's own run, which must reach its end so that
    the browser has every element that a later frame updates.
    """
    is_first = True
    if seconds:
        seconds = min(seconds + SECONDS_FOR_EACH_WAITING * TURNS.waiting, SLOWEST_SECONDS)

    @st.fragment(run_every=seconds)
    def frame() -> None:
        nonlocal is_first
        if seconds and not is_first and is_over():
            st.rerun()
        is_first = False
        show()

    frame()
