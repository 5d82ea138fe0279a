"""Keeps a request from taking back a value that the server has just given to a control.

Every request holds the values of all controls. One that leaves the browser before the new value has
arrived, as a poll or a second click may, holds the old one, and Streamlit takes that for a choice.
"""

from collections.abc import Iterable
from typing import Any

from streamlit.proto.WidgetStates_pb2 import WidgetState, WidgetStates
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state.session_state import SessionState, WStates

LAST_REQUEST = "controls of the last request"
PLAIN_VALUES = {"", "bool_value", "double_value", "int_value", "string_value", "string_array_value"}
"""The kinds that the server can set. An empty field has no kind."""


def ignore_outdated_values() -> None:
    """Call once."""
    take_request = SessionState.on_script_will_rerun

    def take_what_is_new(state: SessionState, request: WidgetStates | None, **options: Any) -> None:
        if request is None:
            take_request(state, None, **options)
            return
        last = state[LAST_REQUEST] if LAST_REQUEST in state else {}  # noqa: SIM401, it has no get
        state[LAST_REQUEST] = {x.id: x for x in request.widgets if _kind(x) in PLAIN_VALUES}
        repeated = [x for x in request.widgets if x == last.get(x.id)]
        # A request with no other cause means that the visitor has chosen the old value again.
        ours = _values_that_differ(state, repeated) if _has_other_cause(request) else {}
        rest = WidgetStates(widgets=[x for x in request.widgets if x.id not in ours])
        take_request(state, rest, **options)
        for widget, value in ours.items():  # so that the browser is told again
            state._new_session_state.setdefault(state._key_id_mapper.get_key_from_id(widget), value)

    patched: Any = SessionState
    patched.on_script_will_rerun = take_what_is_new


def _kind(widget: WidgetState) -> str:
    return widget.WhichOneof("value") or ""


def _has_other_cause(request: WidgetStates) -> bool:
    """Whether a fragment, a button or a component's message has asked for this run."""
    run = get_script_run_ctx()
    is_fragment = bool(run and run.fragment_ids_this_run)
    return is_fragment or any(_kind(x).endswith("trigger_value") for x in request.widgets)


def _values_that_differ(state: SessionState, sent: Iterable[WidgetState]) -> dict[str, Any]:
    """The server's values by id, for the controls with a key whose sent value is another."""
    theirs = WStates(widget_metadata=dict(state._new_widget_state.widget_metadata))
    for widget in sent:
        if widget.id in state._key_id_mapper.id_key_mapping and widget.id in state:
            theirs.set_widget_from_proto(widget)
    return {x: state[x] for x in list(theirs) if x in theirs and theirs[x] != state[x]}
