"""A control for any setting of a record."""

from typing import Any

import streamlit as st

from rnbrw_app.widgets.fields import clearable, field
from rnbrw_app.widgets.query_params import SETTINGS, NumberRange
from rnbrw_app.work import Work
from rnbrw_core.errors import whole_number
from rnbrw_core.projects.model.commands import SetSettings
from rnbrw_core.settings import OFFERED


def setting_control(work: Work, name: str, **options: Any) -> None:
    setting, (allowed, default), value = OFFERED[name], SETTINGS[name], work.record.setting(name)
    options = {"label": setting.title, "help": setting.meaning} | options

    def send(chosen: Any) -> None:
        if isinstance(allowed, NumberRange) and setting.kind is int and chosen is not None:
            whole_number(f"the {setting.title.lower()}", chosen, allowed.least, allowed.most)
        work.send(SetSettings({name: chosen}))

    if isinstance(allowed, NumberRange):
        if value is not None and value > allowed.most:  # a project from Python may have it so
            options, value, default = options | {"placeholder": str(value)}, None, None
        key = field(name, value, send, work)
        shown = clearable(key, value) if default is None else {"key": key, "value": value}
        limits = {"min_value": allowed.least, "max_value": allowed.most, "step": allowed.step}
        st.number_input(format="%g" if setting.kind is float else "%d", **limits | shown | options)
    elif setting.choices:
        meanings = [f"{meaning[0].upper()}{meaning[1:]}" for meaning in setting.choices.values()]
        shown = {"key": field(name, value, send, work), "index": [*setting.choices].index(value)}
        options |= {"format_func": str.capitalize, "captions": meanings}
        st.radio(options=setting.choices, **shown, **options)
    else:
        st.toggle(value=value, key=field(name, value, send, work), **options)


def fixed_setting(name: str, value: float, label: str = "", **options: Any) -> None:
    """In place of a control, the value that a recipe gives it."""
    st.number_input(label or OFFERED[name].title, value=value, disabled=True, **options)
