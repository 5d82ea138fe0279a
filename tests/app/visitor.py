"""A visitor without a browser: a page, and a stand-in for what keeper.js keeps between sessions."""

import json
from unittest.mock import patch

from streamlit.testing.v1 import AppTest

from rnbrw_app.locations import HOME
from rnbrw_app.widgets import keeper
from tests.app.pages import COMMUNITIES, EXPLORE, held, send, settled, until, until_compared


def sent_to(app, key):
    """The data of the page's components whose key ends so."""
    found = (x.proto for x in app.get("bidi_component") if x.proto.id.endswith(key))
    return [json.loads(x.json)["data"] for x in found if x.json]


class Visitor:
    def __init__(self, page=COMMUNITIES, kept=None, **query):
        kept = kept or {"records": {}, "data": {}, "open": ""}
        self.records, self.data, self.open = dict(kept["records"]), dict(kept["data"]), kept["open"]
        self.page = page
        self.load(**query)

    def load(self, **query):
        self.app = AppTest.from_file(HOME / "app.py", default_timeout=120).switch_page(self.page)
        self.app.query_params.update(query)
        cookies = {keeper.COOKIE: "1"} if self.records else {}
        with patch.object(type(keeper.st.context), "cookies", cookies):
            self.app.run()
        return self.wait()

    def reload(self):
        return self.load(**self.app.query_params)

    def go_to(self, page):
        self.page, query = page, dict(self.app.query_params)
        self.app.switch_page(page).query_params.update(query)
        self.app.run()
        return self.wait()

    def wait(self):
        """Until the page has all its results, and the browser what there is to keep."""
        while self._serve():
            self.app.run()
        settled(self.app)
        if self.page == EXPLORE and held(self.app, "run"):
            until(self.app, lambda: held(self.app, "run").result)
            until_compared(self.app.run())
        if self._serve():
            return self.wait()
        return self.app

    def _serve(self):
        """Whether the page had asked for something."""
        texts = {x["digest"]: x["text"] for x in sent_to(self.app, " kept data")}
        for record in sent_to(self.app, " kept record"):
            self.records[record["id"]], self.data[record["id"]] = record, texts[record["digest"]]
        [request] = sent_to(self.app, "-keeper line")
        if request["forget"] != getattr(self, "_forgotten", None):
            self._forgotten = request["forget"]
            self.records = {
                k: x for k, x in self.records.items() if k not in self._forgotten["ids"]
            }
        self.open = self.open if request["open"] is None else request["open"]
        if not (request["want"] and held(self.app, "keeper").wanted):
            return False
        wanted = request["want"]["key"]
        got = self.records.get(self.open if wanted.startswith("this tab") else wanted)
        report = {
            "trouble": "",
            "listed": [x | {"when": "today"} for x in self.records.values()],
            "answers": wanted,
            "got": got and got | {"parts": [*filter(None, [self.data[got["id"]], got["work"]])]},
        }
        send("keeper", report, held(self.app, "keeper")._hear)
        return True

    def communities(self):
        """Each name on the Communities page, with the nodes that are drawn in it."""
        [view] = sent_to(self.app, "-answer")
        level = view["viewState"]["levels"][str(view["viewState"]["depth"])]
        drawn = {}
        for node, label in zip(json.loads(view["fixed"])["names"], level["labels"], strict=True):
            drawn.setdefault((label, level["names"][label]), set()).add(node)
        return [(name, nodes) for (_, name), nodes in sorted(drawn.items())]

    def names(self):
        return [name for name, _ in self.communities()]

    def counts(self):
        """Of each edge, on the Explore page."""
        [view] = sent_to(self.app, "-weights")
        return next(x["values"] for x in view["edgeFacts"] if x["title"] == "Walks closed")

    def text(self):
        app = self.app
        parts = [*app.markdown, *app.caption, *app.error, *app.warning]
        return " ".join([*(x.value for x in parts), *(x.proto.body for x in app.get("html"))])
