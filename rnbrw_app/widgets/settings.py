"""A control for any setting, keyed by the setting's name."""

from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import REMEMBERED
from rnbrw_app.widgets.query_params import SETTINGS, NumberRange
from rnbrw_core.settings import OFFERED


def setting_control(name: str, **options: Any) -> None:
    setting, allowed = OFFERED[name], SETTINGS[name][0]
    options = {"label": setting.title, "key": name, "help": setting.meaning} | REMEMBERED | options
    if isinstance(allowed, NumberRange):
        format = "%g" if setting.kind is float else "%d"
        limits = {"min_value": allowed.least, "max_value": allowed.most, "step": allowed.step}
        st.number_input(format=format, **limits | options)
    elif setting.choices:
        meanings = [f"{meaning[0].upper()}{meaning[1:]}" for meaning in setting.choices.values()]
        st.radio(options=setting.choices, format_func=str.capitalize, captions=meanings, **options)
    else:
        st.toggle(**options)


def fixed_setting(name: str, value: float, label: str = "", **options: Any) -> None:
    """In place of a control, the value that a recipe gives it."""
    st.number_input(label or OFFERED[name].title, value=value, disabled=True, **options)
