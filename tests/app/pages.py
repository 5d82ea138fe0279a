"""Running a page without a browser."""

import time

from streamlit.testing.v1 import AppTest

import rnbrw_core as rc
from rnbrw_app.channel.inbox import Inbox
from rnbrw_app.community_view.view_data import view_data
from rnbrw_app.locations import HOME
from rnbrw_core.projects.model.history import UndoHistory

COMMUNITIES, EXPLORE = "pages/communities.py", "pages/explore.py"


def opened(page="app.py", **query):
    app = AppTest.from_file(HOME / page, default_timeout=120)
    app.query_params.update(query)
    return app.run()


def held(app, slot):
    return app.session_state["visitor"].held(slot)


def work(app):
    return held(app, "works").chosen


def bench(app):
    return held(app, "bench")


def project_of(state):
    return rc.Project(UndoHistory.of(state.record))


def control(app, name):
    """By the name of its field, since its key changes whenever the server sets its value."""
    return app.get_by_key(held(app, "fields")[name].key)


def put(app, name, value):
    control(app, name).set_value(value).run()
    return settled(app)


def give_role(app, column, role):
    """`column` counts from 1."""
    return put(shown_reading(app), f"read.role {column}", role)


def shown_reading(app):
    return app if control(app, "read.shown").value else put(app, "read.shown", True)


def roles(app):
    return [x.value for x in shown_reading(app).radio if x.label.startswith("The role of")]


def press(app, label):
    next(x for x in app.button if x.label == label).click().run().run()  # all, not its fragment
    return settled(app)


def until(app, condition):
    for _ in range(1200):
        if condition():
            return app
        time.sleep(0.05)
        assert not app.run().exception
    raise TimeoutError


def settled(app):
    """Once no file is being read, and no answer sought."""
    assert not app.exception
    doing = ("Reading", "Opening", "Finding", "Preparing")
    return until(app, lambda: not any(x.proto.text.startswith(doing) for x in app.get("progress")))


def until_compared(app):
    """With the verdict, which comes after the first scores."""

    def is_judged():
        is_repeating = any(x.proto.text for x in app.get("progress"))
        return not is_repeating and any("What the weights" in x.value for x in app.subheader)

    return until(app, is_judged)


def upload(app, field, name, content):
    if field == "graph_file":
        put(app, "source", "Upload")
    data = content.encode() if isinstance(content, str) else content
    return put(app, field, (name, data, "text/plain"))


def send(line, body, handle):
    """One message, through the channel's checks."""
    Inbox(line).receive({"sender": "test", "messages": [{"number": 1, "body": body}]}, handle)


def edit(app, do, **values):
    """As the picture sends it. Nodes are given by their names."""
    desk = bench(app)
    places = {name: k for k, name in enumerate(view_data(desk.view)["names"])}
    values |= {k: places[str(values[k])] for k in ("of", "to", "into") if values.get(k) is not None}
    values |= {k: [places[str(x)] for x in values[k]] for k in ("nodes",) if k in values}
    command = {"do": do, "picture": desk.key, "depth": desk.depth, **values}
    send("workbench", command, desk.receive)
    return settled(app.run())
