"""The choice of an experiment, its scale and its parameters."""

import streamlit as st

from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.widgets.fields import action
from rnbrw_app.widgets.messages import show_error
from rnbrw_core import InputError
from rnbrw_core.experiments.catalogue import EXPERIMENTS
from rnbrw_core.experiments.contenders import CONTENDERS
from rnbrw_core.experiments.plan import ExperimentPlan, make_plan
from rnbrw_core.experiments.settings import ExperimentSettings, Parameter, editable

OWN = "Your graphs"
PRESETS = {"quick": "Quick", "paper": "The paper's", "million": "A million"}
POPOVER_WIDTH, FIELD_WIDTH = 640, 200


def choose_experiment() -> ExperimentPlan | None:
    """None stands for the visitor's own graphs. For a faulty plan, the page says why and ends."""
    with st.sidebar:
        name = st.radio(
            "Experiment",
            [*EXPERIMENTS, OWN],
            format_func=lambda name: OWN if name == OWN else EXPERIMENTS[name].title,
            key="experiment",
            **REMEMBERED,
        )
        if name == OWN:
            return None
        preset = st.segmented_control(
            "Scale",
            EXPERIMENTS[name].presets,
            default="quick",
            format_func=PRESETS.__getitem__,
            key=f"scale of {name}",
            required=True,
            help="Quick takes under a minute. The paper's scale takes from minutes to hours.",
            **REMEMBERED,
        )
        texts = _parameters(EXPERIMENTS[name].presets[preset], f"{name} {preset}")
    try:
        return make_plan(name, preset, texts)
    except InputError as error:
        show_error(error.message)
        st.stop()


def _parameters(preset: ExperimentSettings, prefix: str) -> dict[str, str]:
    # Each reset makes new widgets, which start from the preset again.
    resets = current_visitor().held("parameter resets") or 0
    with (
        st.popover("Parameters", icon=":material/tune:"),
        st.container(horizontal=True, width=POPOVER_WIDTH, vertical_alignment="bottom"),
    ):
        texts = {
            name: _field(parameter, preset.text(name), f"{prefix} {name} {resets}")
            for name, parameter in editable(preset).items()
        }
        st.button(
            "Restore the presets",
            on_click=action(current_visitor().put, "parameter resets", None, resets + 1),
        )
    return texts


def _field(parameter: Parameter, preset: str, key: str) -> str:
    if parameter.kind is str:
        chosen = st.multiselect(
            parameter.title,
            CONTENDERS,
            preset.split(","),
            format_func=lambda name: CONTENDERS[name].title,
            key=key,
            max_selections=parameter.values,
            help="Any weighting with any method, refined or not. Type to search.",
            width=POPOVER_WIDTH,
            wrap=True,
            **REMEMBERED,
        )
        return ",".join(chosen)
    about = f"{parameter.meaning[0].upper()}{parameter.meaning[1:]}."
    if parameter.values > 1:
        about += " Separate values with commas."
    return st.text_input(
        parameter.title,
        preset,
        key=key,
        help=about,
        placeholder=None if preset else "automatic",
        width=FIELD_WIDTH,
        **REMEMBERED,
    )
