"""What every page has around it, and how a page shows a view."""

from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from enum import IntEnum
from functools import cache
from typing import Any

import streamlit as st

from rnbrw_app.locations import HOME
from rnbrw_app.server.housekeeping import start_housekeeping
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import may_warm_search, start_warm_up
from rnbrw_app.views.bundles import BUNDLES, bundle, static_text
from rnbrw_app.views.charts import Figure, View, chart_view
from rnbrw_app.views.markup import render
from rnbrw_app.widgets.fields import take_input
from rnbrw_app.widgets.polling import poll

STYLES = ("views.css", "communities.css", "sketchpad.css", "app.css")
PICTURES_ONLY = ("views",)
NETWORKS_ONLY = (*PICTURES_ONLY, "vis")
SILENT_BROWSER_SECONDS = 3.0
COMMUNITIES_PAGE = HOME / "pages" / "communities.py"
EXPLORE_PAGE = HOME / "pages" / "explore.py"
LEARN_PAGE = HOME / "pages" / "learn.py"
SKETCH_PAGE = HOME / "pages" / "sketch.py"


class OpeningStage(IntEnum):
    """How much a session's first page shows.

    Streamlit's browser shows new kinds of element only when it has built them all, so each stage
    waits until the one before is drawn.
    """

    PICTURE = 0
    CONTROLS = 1
    ALL = 2


def navigation() -> Any:
    """The bar of pages. They have no icons, which Streamlit would fetch from another host."""
    current_visitor().put("has navigation", None, True)
    pages = [
        st.Page(EXPLORE_PAGE, title="Explore", url_path="home", default=True),
        st.Page(COMMUNITIES_PAGE, title="Communities"),
        st.Page(SKETCH_PAGE, title="Sketch"),
        st.Page(LEARN_PAGE, title="Learn"),
        st.Page(HOME / "pages" / "experiments.py", title="Experiments"),
        # The default page has no name in the address, but people type one.
        st.Page(EXPLORE_PAGE, url_path="explore", visibility="hidden"),
    ]
    return st.navigation(pages, position="top")


def open_page(title: str, bundles: Iterable[str] = BUNDLES, *, in_stages: bool = False) -> None:
    """Call first on each page, with the bundles of scripts that this run needs.

    A page that opens `in_stages` ends its runs with `rerun_once_drawn`, until it may show all.
    """
    visitor = current_visitor()
    if not in_stages:
        visitor.put("opening stage", None, OpeningStage.ALL)
    start_warm_up()
    start_housekeeping()
    if not visitor.held("has navigation"):
        # A deep link into a fresh server runs its page without app.py, until this has been called.
        navigation()
        st.rerun()
    take_input()
    visitor.put("page", None, (title, st.context.url))
    st.set_page_config(f"{title} · RNBRW Explorer", static_text("icon.svg"), layout="wide")
    st.logo(static_text("logo.svg"), icon_image=static_text("icon.svg"), size="large")
    st.html(f"<style>{''.join(map(static_text, STYLES))}</style>")
    with st.container(key="rn-bundles"):
        for name in bundles:
            _send(name)


def opening_stage() -> OpeningStage:
    return OpeningStage(current_visitor().held("opening stage") or OpeningStage.PICTURE)


def after_first_picture(key: str) -> AbstractContextManager[Any]:
    """Controls made in this block show only after the picture.

    Building them takes the browser longer than the picture does. So its run puts them in a closed
    popover, whose content is not built, and which app.css turns into a blank of about their size.
    """
    if opening_stage() is OpeningStage.PICTURE:
        return st.popover("Loading", key=f"rn-later-{key}", disabled=True, width="stretch")
    return nullcontext()


def rerun_once_drawn() -> None:
    """End a run of an opening page. The next run shows the next stage, whatever starts it."""
    stage = opening_stage()
    current_visitor().put("opening stage", None, stage + 1)
    _signal(f"opening {stage.name}")
    poll(lambda: None, SILENT_BROWSER_SECONDS, lambda: True)


@st.fragment
def send_plotly() -> None:
    """For a page that left it out. Unpacking it blocks the browser, so the networks go first."""
    visitor = current_visitor()
    if not visitor.held("wants plotly"):
        signal = _signal("networks")
        visitor.put("wants plotly", None, bool(signal.drawn))
        if signal.joined:
            st.rerun()  # the visitor changed something that this fragment alone would not show
    if visitor.held("wants plotly"):
        may_warm_search.set()
        with st.container(key="rn-plotly"):
            _send("plotly")


def _signal(key: str) -> Any:
    """The browser starts a rerun when it has drawn what is above, and then `drawn` is true.

    So is `joined`, if the visitor's input came in the same message.
    """
    with st.container(key=f"rn-signal {key}"):
        return _component("rnbrw_signal")(
            key=key, on_drawn_change=lambda: None, on_joined_change=lambda: None
        )


def _send(name: str) -> None:
    """Streamlit sends a large, unchanged message only once."""
    _component(f"rnbrw_bundle_{name}")(data=bundle(name), key=f"bundle_{name}")


def show(view: View, key: str, on_message: Callable[[], None] | None = None) -> None:
    """Show a view. While its key and place stay the same, it is updated and not built again.

    `on_message` is called when the view sends one, which `sent_by(key, "message")` then gives.
    """
    # A chart's room is kept for it, so that the page does not jump when plotly.js arrives.
    data = view["data"]
    layout = data["figure"]["layout"] if "figure" in data and not data["narrow"] else {}
    height = "meta" not in layout and layout.get("height")
    listening = {"on_message_change": on_message} if on_message else {}
    _component("rnbrw_view")(data=view, key=key, height=height or "content", **listening)


def show_chart(figure: Figure, description: str, key: str) -> None:
    show(chart_view(figure, description), key)


def show_html(template: str, **values: Any) -> None:
    st.html(render(template, **values))


@cache
def relay() -> Any:
    """The component of static/relay.js."""
    return st.components.v2.component("rnbrw_relay", js=static_text("relay.js"))


@cache
def _component(name: str) -> Any:
    return st.components.v2.component(name, js=static_text("loader.js"), isolate_styles=False)
