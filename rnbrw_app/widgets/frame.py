"""What every page has around it, and the places in which its sections show things.

A session's first page can come in stages: its picture, then its controls, and then all from its
first header on. Streamlit's browser shows new kinds of element only when it has built them all. So
a run ends early, and the next follows when the browser says that it has drawn this one.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.errors import StreamlitAPIException

from rnbrw_app.locations import HOME
from rnbrw_app.server.housekeeping import start_housekeeping
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.warm_up import start_warm_up
from rnbrw_app.streamlit_compat.elements import hidden, mount_view, send_bundle, unbuilt
from rnbrw_app.views.charts import Figure, View, chart_view
from rnbrw_app.views.markup import render
from rnbrw_app.web import asset_text
from rnbrw_app.widgets.channel import connect
from rnbrw_app.widgets.fields import take_input

STYLES = (
    "web/views.css",
    "web/communities/communities.css",
    "streamlit_compat/page.css",
)
COMMUNITIES_PAGE = HOME / "pages" / "communities.py"
EXPLORE_PAGE = HOME / "pages" / "explore.py"
LEARN_PAGE = HOME / "pages" / "learn.py"
SKETCH_PAGE = HOME / "pages" / "sketch.py"
PICTURE, CONTROLS, ALL = range(3)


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


def open_page(title: str, *, picture_first: bool = False) -> None:
    """Call first on each page."""
    visitor = current_visitor()
    start_warm_up()
    start_housekeeping()
    if not visitor.held("has navigation"):
        # A deep link into a fresh server runs its page without app.py, until this has been called.
        navigation()
        st.rerun()
    take_input()
    visitor.put("page", None, (title, st.context.url))
    icon = asset_text("web/icon.svg")
    st.set_page_config(f"{title} · RNBRW Explorer", icon, layout="wide")
    st.logo(asset_text("web/logo.svg"), icon_image=icon, size="large")
    st.html(f"<style>{''.join(map(asset_text, STYLES))}</style>")
    if not picture_first:
        visitor.put("stage", None, ALL)
    with hidden("bundles"):
        send_bundle("views")
        if _stage() >= CONTROLS:  # the first picture can do without vis-network
            send_bundle("vis")


@contextmanager
def sidebar(name: str) -> Iterator[None]:
    with st.sidebar, _after_first_picture(name):
        yield


@contextmanager
def toolbar() -> Iterator[None]:
    row = st.container(horizontal=True, vertical_alignment="bottom", key="rn-controls")
    with row, _after_first_picture("run"):
        yield


def link_to(page: Path, label: str) -> None:
    """There is none if this page was started alone, without the others."""
    with _after_first_picture("link"), suppress(StreamlitAPIException):
        st.page_link(page, label=label)


def show_header(title: str, start_work: Callable[[], object] = lambda: None) -> None:
    """Begin a section. If it has to wait, `start_work` runs while the browser builds controls."""
    if (stage := _stage()) < ALL:
        if stage == CONTROLS:
            start_work()
        current_visitor().put("stage", None, stage + 1)  # for the next run, whatever starts it
        connect("opening", None)
        st.stop()
    st.header(title, anchor=False)


def can_show_charts() -> bool:
    """For one that stands above the page's first header."""
    return _stage() == ALL


def allow_charts() -> None:
    """Send plotly.js. It is large, so a page with networks calls this after it has shown them."""
    with hidden("plotly"):
        send_bundle("plotly")


def show(view: View, key: str) -> None:
    """Show a view. While its key and place stay the same, it is updated and not built again."""
    # A chart's room is kept for it, so that the page does not jump when plotly.js arrives.
    data = view["data"]
    layout = data["figure"]["layout"] if "figure" in data and not data["narrow"] else {}
    height = "meta" not in layout and layout.get("height")
    mount_view(view, key, height or "content")


def show_chart(figure: Figure, description: str, key: str) -> None:
    show(chart_view(figure, description), key)


def show_html(template: str, **values: Any) -> None:
    st.html(render(template, **values))


def _after_first_picture(name: str) -> AbstractContextManager[Any]:
    """For controls, which take the browser longer to build than the picture does."""
    return nullcontext() if _stage() >= CONTROLS else unbuilt(name)


def _stage() -> int:
    return current_visitor().held("stage") or PICTURE
