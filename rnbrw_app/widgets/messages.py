"""Messages that may quote a user's text, which Streamlit would otherwise read as Markdown."""

import re
from collections.abc import Iterable
from typing import Any

import streamlit as st

from rnbrw_core.formats import FORMATS
from rnbrw_core.messages import reworded
from rnbrw_core.settings import OFFERED
from rnbrw_core.wording import printable

LABELS = {
    "format": "Format",
    "sheet": "Sheet",
    "separator": "Separator",
    "header": "A row names the columns",
    "meaning": "An edge's value is",
    "two_mode": "The ends are",
    "directed": "Follow the edges' direction",
    "truth": "Known communities",
    "nodes": "Node table",
    "known": "Known members",
    **{name: setting.title for name, setting in OFFERED.items()},
}
"""Of the controls, by the option that each sets."""

# Letters and digits, joined by single marks of ordinary prose. "www." would become a link.
_PLAIN_WORD = re.compile(r"""["“'(]*-?(?:[^\W_]++[-.,'–]?)*%?["”')]*[.,:;?]?|[–=·→]""")


def as_control(name: str, value: Any) -> str:
    """
    >>> print(as_control("header", False))
    "A row names the columns" turned off
    """
    if name in ("columns", "weight"):
        return '"Show the reading"'
    if name not in LABELS:
        return f"the {name} option of the rnbrw command"
    if name == "two_mode":
        return f'"{"Two kinds" if value else "One kind"} of node" under "{LABELS[name]}"'
    if name == "format" and value in FORMATS:
        return f'the format "{FORMATS[value].title}"'
    return f'"{LABELS[name]}" turned off' if value is False else f'"{LABELS[name]}"'


def as_markdown(text: str) -> str:
    """Markdown that shows `text` as it is.

    Backslashes are not enough, since Streamlit looks for links, emoji and arrows after it has
    read them. Inside a code span it looks for nothing.

    >>> as_markdown('The node "![x](y)" has 2 edges; see --help.')
    'The node ` "![x](y)" ` has 2 edges; see ` --help. `'
    """
    text = re.sub(
        r'\buse ("[^"]+") turned off', r"turn off \1", printable(reworded(text, as_control))
    )
    words = [word if _is_plain(word) else _as_code(word) for word in text.split()]
    return re.sub(r"^(\d+)([.)])|^-", lambda m: f"{m[1] or ''}\\{m[2] or '-'}", " ".join(words))


def _is_plain(word: str) -> bool:
    return "www." not in word.lower() and _PLAIN_WORD.fullmatch(word) is not None


def _as_code(word: str) -> str:
    fence = "`" * (1 + max(map(len, re.findall("`+", word)), default=0))
    return f"{fence} {word} {fence}"


def show_error(message: str) -> None:
    st.error(as_markdown(message), icon=":material/error:")


def show_warnings(notices: Iterable[str]) -> None:
    if lines := [as_markdown(notice) for notice in notices]:
        st.warning("\n\n".join(lines), icon=":material/warning:")


def note(text: str) -> None:
    st.caption(as_markdown(text))
