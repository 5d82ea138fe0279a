"""The visitor's browser keeps their work, so that the server stores nothing. See static/keeper.js.

A cookie tells a new session that there is something to wait for. It holds nothing else.
"""

import base64
import hashlib
import time
import uuid
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

import streamlit as st

from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Work
from rnbrw_app.uploads import KeptWork
from rnbrw_app.views.browser_messages import MALFORMED
from rnbrw_app.views.bundles import static_text
from rnbrw_app.widgets.polling import poll
from rnbrw_core.formats.project.archive import packed
from rnbrw_core.projects.project_file import data_members, work_members

COOKIE = "rnbrw_has_work"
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


class Listed(NamedTuple):
    title: str
    is_upload: bool
    has_work: bool
    when: str


class Keeper:
    def __init__(self) -> None:
        self.listed: dict[str, Listed] | None = (
            None if st.context.cookies.get(COOKIE) == "1" else {}
        )
        """What the browser has, by id. None until it has said so."""
        self.trouble = ""
        self.wanted = ""
        self._session, self._asked_at = uuid.uuid4().hex, 0.0
        self._answers: dict[str, KeptWork | None] = {}
        self._forgetting: dict[str, Any] = {"time": 0.0, "ids": []}

    def fetch(self, key: str) -> tuple[bool, KeptWork | None]:
        """Whether the browser has answered, and with what. Call `connect` afterwards."""
        if key in self._answers:
            return True, self._answers.pop(key)
        if self.wanted != key:
            self.wanted, self._asked_at = key, time.monotonic()
        elif time.monotonic() - self._asked_at > PATIENCE_SECONDS:
            self.wanted, self.listed, self.trouble = "", self.listed or {}, "silent"
            return True, None
        return False, None

    def forget(self, keys: list[str]) -> None:
        self._forgetting = {"time": time.time(), "ids": keys}
        self.listed = {key: x for key, x in (self.listed or {}).items() if key not in keys}

    def connect(self, open_id: str | None) -> None:
        """Once in each run of a page. `open_id` is that of the upload on screen, or "" for none."""
        request = {
            "session": self._session,
            "isExpected": self.listed is None,
            "open": open_id,
            "want": {"key": self.wanted, "turn": self._asked_at} if self.wanted else None,
            "forget": self._forgetting,
        }
        with st.container(key="rn-signal keeper"):
            _component()(
                data={"request": request, "time": time.time()},
                key="keeper",
                on_report_change=self._hear,
                on_wake_change=lambda: None,
            )
        if self.wanted:
            poll(lambda: None, PATIENCE_SECONDS + 1, lambda: True)

    def _hear(self) -> None:
        with suppress(*MALFORMED):
            report = st.session_state.keeper.report
            self.trouble = report["trouble"] if report["trouble"] in TROUBLES else ""
            self.listed = {
                str(x["id"]): Listed(
                    str(x["title"]), bool(x["isUpload"]), bool(x["hasWork"]), str(x["when"])
                )
                for x in report["listed"]
            }
            if self.wanted and report["answers"] == self.wanted:
                key, self.wanted, got = self.wanted, "", report["got"]
                self._answers = {key: None}  # also if what follows is malformed
                if got:
                    parts = tuple(map(base64.b64decode, got["parts"]))
                    about = str(got["id"]), str(got["title"]), str(got["code"])
                    self._answers[key] = KeptWork(*about, parts)

    def store(self, work: Work, chosen: GraphSource, place: str) -> None:
        """Have the browser keep the graph, and the work on it. `place` tells the callers apart."""
        visitor, project = current_visitor(), work.bench and work.bench.project
        data = visitor.keep("kept data", chosen, lambda: _encoded(data_members(*chosen.data)))
        work.is_too_large = len(data["text"]) > MOST_BYTES
        if work.is_too_large:
            return
        text = project and visitor.keep(
            "kept work", project, lambda: _encoded(work_members(project))
        )
        record = {
            "id": work.id,
            "title": chosen.title,
            "code": chosen.code.partition("\ngraph = ")[0],
            "isUpload": not chosen.address,
            "hasEdits": work.has_edits,
            "digest": data["digest"],
            "work": text and text["text"],
        }
        if self.listed is not None and not self.trouble:
            self.listed[work.id] = Listed(chosen.title, not chosen.address, bool(text), "today")
        # Streamlit sends a large, unchanged message only once, so the data goes by itself.
        with st.container(key=f"rn-signal {place}"):
            _component()(data={"data": data, "time": data["time"]}, key=f"{place} data")
            _component()(
                data={"record": record, "time": (text or data)["time"]}, key=f"{place} record"
            )

    def why_not_kept(self, work: Work) -> str:
        return TROUBLES.get("large" if work.is_too_large else self.trouble, "")


def current_keeper() -> Keeper:
    return current_visitor().keep("keeper", None, Keeper)


def _encoded(members: Any) -> dict[str, Any]:
    content = packed(members)
    return {
        "digest": hashlib.sha256(content).hexdigest(),
        "text": base64.b64encode(content).decode(),
        "time": time.time(),
    }


@cache
def _component() -> Any:
    return st.components.v2.component("rnbrw_keeper", js=static_text("keeper.js"))
