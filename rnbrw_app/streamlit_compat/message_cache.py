"""Keeps Streamlit from referring to a message that the browser has dropped, which ends the page.

With each request, the browser lists the large messages that it holds, and Streamlit sends a
reference in place of those. But the browser drops unused ones whenever a run ends. If an earlier
run ends while a request is under way, as after two quick clicks, that request's list is too long.
"""

from collections.abc import Collection
from typing import Any
from weakref import WeakKeyDictionary

from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.forward_msg_cache import create_reference_msg


class BrowserCache:
    """What one browser is sure to hold: a message that it listed, and that is still on its page."""

    def __init__(self) -> None:
        self.listed: Collection[str] = ()
        # From each message's hash to the id of its fragment, or to "".
        self._on_page: dict[str, str] = {}
        self._in_this_run: dict[str, str] = {}
        self._fragments_of_this_run: Collection[str] = ()

    def shortened(self, message: ForwardMsg) -> ForwardMsg:
        """The message or a reference to it. Call this for each, in the order of sending."""
        if message.HasField("new_session"):
            self._in_this_run = {}
            self._fragments_of_this_run = set(message.metadata.run.fragment_ids)
        elif message.HasField("script_finished"):
            if message.script_finished != ForwardMsg.FINISHED_EARLY_FOR_RERUN:
                self._on_page = self._outside_this_run() | self._in_this_run
        elif message.metadata.cacheable:
            self._in_this_run[message.hash] = message.delta.fragment_id
            if message.hash in self.listed and message.hash in self._on_page:
                return create_reference_msg(message)
        return message

    def _outside_this_run(self) -> dict[str, str]:
        rerun = self._fragments_of_this_run
        return {key: x for key, x in self._on_page.items() if rerun and x not in rerun}


def refer_only_to_what_browsers_hold() -> None:
    """Call once. Both methods run on the server's event loop."""
    caches = WeakKeyDictionary[AppSession, BrowserCache]()
    request_rerun, enqueue = AppSession.request_rerun, AppSession._enqueue_forward_msg

    def take_list(session: AppSession, state: Any) -> None:
        if state:
            caches.setdefault(session, BrowserCache()).listed = set(state.cached_message_hashes)
            state.ClearField("cached_message_hashes")
        request_rerun(session, state)

    def send(session: AppSession, message: ForwardMsg) -> None:
        enqueue(session, caches.setdefault(session, BrowserCache()).shortened(message))

    patched: Any = AppSession
    patched.request_rerun, patched._enqueue_forward_msg = take_list, send
