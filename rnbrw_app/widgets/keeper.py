"""The visitor's browser keeps their work, so the server stores nothing. See web/bridge/keeper.js.

A cookie tells a new session that there is something to wait for. It holds nothing else, and is only
a hint: what the browser reports later is taken too.
"""

import base64
import hashlib
import time
import uuid
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from rnbrw_app.channel.messages import KeptWork, ListedWork, StorageReport
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.widgets.channel import connect, send_down
from rnbrw_app.widgets.polling import poll
from rnbrw_app.work import Work
from rnbrw_core.formats.project.archive import Members, packed
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.results import answer_at_hand
from rnbrw_core.projects.storage.project_file import data_members, work_members
from rnbrw_core.projects.storage.records import sources_of
from rnbrw_core.projects.storage.sharing import to_hand_on

COOKIE = "rnbrw_has_work"
"""Storage is for one port and a cookie for all, so the port follows. Release 0.3.0 had none."""
THIS_TAB, THIS_TAB_OR_LAST = "this tab", "this tab or the last"
"""In place of an id: the upload that was open in this tab, or else in any."""
MOST_BYTES = 60 * 2**20
PATIENCE_SECONDS = 20.0
TROUBLES = {
    "off": "this browser does not let the page store anything",
    "full": "this browser's storage is full",
    "large": "the network is too large for a browser's storage",
    "silent": "this browser did not answer",
}


class Keeper:
    def __init__(self) -> None:
        self._cookie = f"{COOKIE}_{urlsplit(st.context.url or '').port or 'default'}"
        has_work = any(st.context.cookies.get(name) == "1" for name in (self._cookie, COOKIE))
        self.listed: dict[str, ListedWork] | None = None if has_work else {}
        """What the browser has, by id. None until it has said so."""
        self.trouble = ""
        self.wanted = ""
        self.unopened: set[str] = set()
        """The ids of what was fetched in vain. The browser is not to write over those edits."""
        self._session, self._asked_at = uuid.uuid4().hex, 0.0
        self._answers: dict[str, KeptWork | None] = {}
        self._forgetting: dict[str, Any] = {"time": 0.0, "ids": []}
        self._too_large: Work | None = None
        self._data_place: str | None = None

    def may_have(self, key: str) -> bool:
        return self.listed is None or key in self.listed

    def fetch(self, key: str) -> tuple[bool, KeptWork | None]:
        """Whether the browser has answered, and with what. Call `connect` afterwards."""
        if key in self._answers:
            return True, self._answers[key]
        if self.wanted != key:
            self.wanted, self._asked_at = key, time.monotonic()
        elif time.monotonic() - self._asked_at > PATIENCE_SECONDS:
            self.wanted, self.listed, self.trouble = "", self.listed or {}, "silent"
            return True, None
        return False, None

    def let_go(self) -> None:
        """Of what was fetched."""
        self._answers = {}

    def forget(self, keys: list[str]) -> None:
        self._forgetting = {"time": time.time(), "ids": keys}
        self.listed = {key: x for key, x in (self.listed or {}).items() if key not in keys}

    def connect(self, open_id: str | None) -> None:
        """Once in each run of a page. `open_id` is that of the upload on screen, or "" for none."""
        self._data_place = None
        request = {
            "session": self._session,
            "cookie": self._cookie,
            "isExpected": self.listed is None,
            "open": open_id,
            "want": {"key": self.wanted, "time": self._asked_at} if self.wanted else None,
            "forget": self._forgetting,
        }
        connect("keeper", request, self._hear)
        if self.wanted:
            poll(lambda: None, PATIENCE_SECONDS + 1, lambda: True)

    def _hear(self, report: StorageReport) -> None:
        self.trouble, self.listed = report.trouble, {x.id: x for x in report.listed}
        if report.answers == self.wanted:
            self._answers, self.wanted = {self.wanted: report.got}, ""

    def store(self, work: Work, place: str) -> None:
        """Have the browser keep the work, unless it is a sample that was only looked at.

        `place` tells the callers apart. The data goes only from the first in a run.
        """
        if work.about and not (work.has_steps or work.has_edits or work.id in (self.listed or ())):
            return
        visitor, history = current_visitor(), work.history
        key = sources_of(history), history.record.graph_key
        data, is_whole = visitor.keep("kept data", key, lambda: _encoded_data(history))
        self._too_large = work if len(data["text"]) > MOST_BYTES else None
        if self._too_large:
            return
        text = visitor.keep(
            "kept work",
            (history, answer_at_hand(history.record)),
            lambda: _encoded(work_members(history if is_whole else _without_files(history))),
        )
        record = {
            "id": work.id,
            "title": history.record.title,
            "isUpload": not work.about,
            "hasEdits": work.has_edits,
            "startsAnew": work.id in self.unopened,
            "digest": data["digest"],
            "work": text["text"],
            "time": text["time"],
        }
        work.may_be_kept = False
        if self.listed is not None and not self.trouble:
            self.listed[work.id] = ListedWork(
                work.id, history.record.title, not work.about, "today"
            )
        # Streamlit sends a large, unchanged message only once, so the data goes by itself.
        self._data_place = self._data_place or place
        if place == self._data_place:
            send_down("kept data", data, place)
        send_down("kept record", record, place)

    def why_not_kept(self, work: Work) -> str:
        return TROUBLES.get("large" if work is self._too_large else self.trouble, "")


def current_keeper() -> Keeper:
    return current_visitor().keep("keeper", None, Keeper)


def _encoded_data(history: UndoHistory) -> tuple[dict[str, Any], bool]:
    """And whether it is whole. If that is too much, the graph goes without its files."""
    if len((data := _encoded(data_members(history)))["text"]) <= MOST_BYTES:
        return data, True
    return _encoded(data_members(_without_files(history))), False


def _without_files(history: UndoHistory) -> UndoHistory:
    return to_hand_on(history, leave_out=(), originals=False)


def _encoded(members: Members) -> dict[str, Any]:
    content = packed(members)
    return {
        "digest": hashlib.sha256(content).hexdigest(),
        "text": base64.b64encode(content).decode(),
        "time": time.time(),
    }
