"""Elements that Streamlit lacks. page.css and component.js are their other halves."""

from collections.abc import Callable
from functools import cache
from typing import Any, Literal

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.web import asset_text, bundle


def hidden(name: str) -> DeltaGenerator:
    """A container that takes no room."""
    return st.container(key=f"rn-hidden {name}")


def unbuilt(name: str) -> DeltaGenerator:
    """A blank of about the size of its content, which the browser does not build.

    It is a closed popover. The controls in it keep their values, as if they were shown.
    """
    return st.popover("Loading", key=f"rn-later-{name}", disabled=True, width="stretch")


def send_bundle(name: str) -> None:
    """Streamlit sends a large, unchanged message only once."""
    _component(f"rnbrw_bundle_{name}")(data=bundle(name), key=f"bundle_{name}")


def mount_view(view: dict[str, Any], key: str, height: int | Literal["content"]) -> None:
    _component("rnbrw_view")(data=view, key=key, height=height)


def mount_port(envelope: dict[str, Any], key: str, on_batch: Callable[[], None]) -> None:
    """A batch reruns the fragment that the port is in, or else the page."""
    with hidden(key):
        _component("rnbrw_view")(data=envelope, key=key, on_batch_change=on_batch)


@cache
def _component(name: str) -> Any:
    scripts = map(asset_text, ["web/bridge/loader.js", "streamlit_compat/component.js"])
    return st.components.v2.component(name, js="".join(scripts), isolate_styles=False)
