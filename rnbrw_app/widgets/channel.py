"""Putting a line of the channel on the page."""

import time

from rnbrw_app.channel.inbox import Handler, Inbox
from rnbrw_app.server.visitor import current_visitor, sent_by
from rnbrw_app.streamlit_compat.elements import mount_port


def inbox_of(line: str) -> Inbox:
    return current_visitor().keep(f"inbox {line}", None, lambda: Inbox(line))


def connect(line: str, data: object, handle: Handler = lambda message: None) -> None:
    """Send `data` down the line. Its messages go to `handle`, before the run that they start."""
    inbox, key = inbox_of(line), f"{line} line"

    def receive() -> None:
        if (batch := sent_by(key)) is not None:
            inbox.receive(batch, handle)

    envelope = {"line": line, "time": time.time(), "sender": inbox.sender, "heard": inbox.heard}
    mount_port(envelope | {"data": data}, key, receive)


def send_down(line: str, data: dict[str, object], place: str) -> None:
    """For a line without messages. `data` has its own "time", so while it stands it goes once."""
    mount_port({"line": line, "time": data["time"], "data": data}, f"{place} {line}", lambda: None)
