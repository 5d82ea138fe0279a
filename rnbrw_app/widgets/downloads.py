"""Ways to take a result away: files made on demand, a snippet and a link."""

from collections.abc import Callable
from pathlib import PurePath

import streamlit as st

from rnbrw_core.formats import WRITERS, Results, serialise


def file_stem(title: str) -> str:
    """
    >>> file_stem("My network (2).csv")
    'my-network--2'
    """
    return "".join(c if c.isalnum() else "-" for c in PurePath(title).stem.lower()).strip("-")


def offer_file(
    label: str, name: str, mime: str, content: Callable[[], bytes | str], *, disabled: bool = False
) -> None:
    icon = ":material/download:"
    st.download_button(label, content, name, mime, on_click="ignore", icon=icon, disabled=disabled)


def offer_results(
    label: str,
    stem: str,
    format: str,
    results: Callable[[str], Results],
    table: str = "edges",
    *,
    disabled: bool = False,
) -> None:
    """`results` makes what to write in a format."""
    writer = WRITERS[format]
    offer_file(
        label,
        f"{stem}{writer.extension}",
        writer.mime,
        lambda: serialise(results(format), format, table=table),
        disabled=disabled,
    )


def offer_code_and_link(code: str, url: str | None) -> None:
    with st.popover("Python", icon=":material/code:"):
        st.caption("This gives the same numbers:")
        st.code(code, language="python")
    if url:
        with st.popover("Link", icon=":material/link:"):
            st.caption("This address restores the graph, the settings and the seed:")
            st.code(url, language=None, wrap_lines=True)
