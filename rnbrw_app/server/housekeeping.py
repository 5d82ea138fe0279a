"""Freeing what a visitor held, once their page can no longer come back."""

import gc
import logging
import threading
import time
from typing import Any

import pyarrow
import streamlit as st

from rnbrw_app.server.once import once
from rnbrw_app.server.process import set_up_process
from rnbrw_app.server.visitor import VISITOR_KEY
from rnbrw_app.streamlit_compat import server as internals

SWEEPS_IN_A_TTL = 10


@once
def start_housekeeping() -> None:
    internals.ask_nobody_for_our_address()
    if internals.is_serving():
        set_up_process()
        internals.keep_downloads_through_reruns()
        threading.Thread(target=_keep_house, name="rnbrw-housekeeping", daemon=True).start()


def _keep_house() -> None:
    sessions: set[Any] = set()
    collect_until = 0.0
    while not internals.is_stopping():
        pause = max(st.get_option("server.disconnectedSessionTTL") / SWEEPS_IN_A_TTL, 0.5)
        try:
            if _sweep(sessions):  # its jobs and its downloads let go of their data a little later
                collect_until = time.monotonic() + internals.DOWNLOAD_GRACE_SECONDS + 2 * pause
            if time.monotonic() < collect_until:
                gc.collect()  # a session is full of cycles, and an idle server never collects
                pyarrow.default_memory_pool().release_unused()
        except Exception:
            if internals.is_stopping() or not threading.main_thread().is_alive():
                return
            logging.getLogger(__name__).exception("Housekeeping failed")
        time.sleep(pause)


def _sweep(sessions: set[Any]) -> bool:
    """Bring `sessions` up to date, and say whether any has ended."""
    current = internals.open_sessions()
    ended = sessions - current
    sessions.clear()
    sessions.update(current)
    for session in ended:
        if visitor := internals.close_session(session, VISITOR_KEY):
            visitor.stop()
    internals.remove_unused_downloads()
    return bool(ended)
