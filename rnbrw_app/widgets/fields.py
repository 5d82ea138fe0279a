"""Controls that show a value of ours and send a change to it. Their own value is never the truth.

A control gets a new key whenever our value becomes another than the one that it holds. Streamlit
then makes it anew, so a request that left the browser with the old value reaches nothing.
"""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass
from functools import partial
from secrets import token_hex
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import REMEMBERED, Visitor, current_visitor
from rnbrw_app.server.works import Works, current_works
from rnbrw_core import InputError
from rnbrw_core.formats.source import FileContent

Send = Callable[[Any], object]


@dataclass(eq=False)
class Field:
    key: str
    scope: Hashable
    value: Any
    """The last that the control was given, or sent."""
    send: Send
    is_refused: bool = False


def field(name: str, value: Any, send: Send, scope: Hashable = None) -> str:
    """The key for a control that is made with `value`. In another `scope` it is another control.

    A value that was refused stays in it, to be corrected, for as long as the refusal is shown.
    """
    visitor = current_visitor()
    fields, scope = _fields(visitor), (scope, visitor.held("page"))
    held = fields.get(name)
    is_draft = held and held.is_refused and current_works().refusal
    if not held or held.scope != scope or not (is_draft or held.value == value):
        held = fields[name] = Field(f"{name} {token_hex(4)}", scope, value, send)
    held.send = send
    return held.key


def clearable(key: str, value: Any) -> dict[str, Any]:
    """The arguments of a number field that can be emptied, as only one made empty can."""
    if key not in st.session_state:
        st.session_state[key] = value
    return {"key": key, "value": None, **REMEMBERED}


def file_field(
    label: str,
    name: str,
    send: Callable[[FileContent], object],
    scope: Hashable = None,
    **options: Any,
) -> None:
    """It hands a file over and is empty again, so that only the record says what is in use."""
    if held := _fields(current_visitor()).get(name):
        held.is_refused = False
    key = field(name, None, lambda file: send(FileContent(file.name, file.getvalue())), scope)
    st.file_uploader(label, key=key, **options)


def choice_field(
    label: str,
    name: str,
    titles: Mapping[Any, str],
    value: Any,
    send: Send,
    scope: Hashable = None,
    **options: Any,
) -> None:
    """A list to choose from. With the value None, it is empty again after each choice."""
    key = field(name, value, send, (scope, *titles.items()))
    index = list(titles).index(value) if value in titles else None
    options["format_func"] = titles.get
    st.selectbox(label, list(titles), index, key=key, **options)


def take_input() -> bool:
    """Send what the visitor has changed, and say whether there was anything.

    It comes first in each run. A callback could be lost, when a quick rerun cuts it short.
    """
    changed = [
        (held, st.session_state[held.key])
        for held in list(_fields(current_visitor()).values())
        if st.session_state.get(held.key, held.value) != held.value
    ]
    works = current_works()
    for held, value in changed:
        held.value, held.is_refused = value, not _attempt(partial(held.send, value), works)
    return bool(changed)


def action(do: Callable[..., object], *arguments: Any) -> Callable[[], None]:
    """For a button. It acts after whatever was typed before it was pressed."""
    works = current_works()

    def act() -> None:
        try:
            take_input()
        finally:  # also if a rerun cuts that short
            _attempt(partial(do, *arguments), works)

    return act


def _attempt(change: Callable[[], object], works: Works) -> bool:
    works.refuse("")
    try:
        change()
    except InputError as error:
        works.refuse(error.message)
        return False
    return True


def _fields(visitor: Visitor) -> dict[str, Field]:
    return visitor.keep("fields", None, dict)
