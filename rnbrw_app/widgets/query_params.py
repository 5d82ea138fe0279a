"""The page's address, which restores a sample or generated graph with its settings.

Each setting is a widget whose key in the session state is its name here.
"""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from rnbrw_app.graph_source import FIRST_SAMPLE, SAMPLES
from rnbrw_app.layouts import LAYOUTS
from rnbrw_core.communities.comparison import PAPER_METHODS
from rnbrw_core.generators import GENERATORS
from rnbrw_core.settings import DEFAULTS, OFFERED, Setting
from rnbrw_core.wording import a_few, quoted

MAX_WALKERS = 2_000_000_000
MAX_SEED = 2**53 - 1
"""The greatest whole number that a browser holds exactly."""


class NumberRange(NamedTuple):
    least: Any
    most: Any
    step: Any = 1

    def read(self, text: str) -> Any:
        value = type(self.least)(text)
        if not self.least <= value <= self.most:
            raise ValueError
        return value


class Choices(NamedTuple):
    choices: Collection[Any]

    def read(self, text: str) -> Any:
        return {str(choice): choice for choice in self.choices}[text]


# With these limits no generator makes more than about 2,000,000 edges.
PARAMETERS = {
    "n": NumberRange(2, 100_000, 100),
    "mu": NumberRange(0.0, 1.0, 0.05),
    "average_degree": NumberRange(0.0, 40.0, 1.0),
    "max_degree": NumberRange(1, 500),
    "min_community": NumberRange(2, 1_000),
    "max_community": NumberRange(2, 1_000),
    "degree_exponent": NumberRange(0.0, 10.0, 0.5),
    "community_exponent": NumberRange(0.0, 10.0, 0.5),
    "cliques": NumberRange(2, 400),
    "communities": NumberRange(1, 20),
    "size": NumberRange(2, 100),
    "p_in": NumberRange(0.0, 1.0, 0.05),
    "p_out": NumberRange(0.0, 1.0, 0.005),
    "attach": NumberRange(1, 20),
    "degree": NumberRange(2, 40, 2),
    "rewire": NumberRange(0.0, 1.0, 0.01),
    "graph_seed": NumberRange(0, MAX_SEED),
}
NARROWED: dict[str, NumberRange | Choices] = {
    "walkers": NumberRange(1, MAX_WALKERS, 1000),
    "seed": NumberRange(0, MAX_SEED),
    "method": Choices(PAPER_METHODS),
}
"""The settings of which the app allows less than the library."""


def _allowed(setting: Setting) -> NumberRange | Choices:
    if setting.choices or setting.kind is bool:
        return Choices(setting.choices or (False, True))
    return NumberRange(setting.least, setting.most, setting.step)


SETTINGS: dict[str, tuple[NumberRange | Choices, Any]] = {
    "sample": (Choices(SAMPLES), FIRST_SAMPLE),
    "generator": (Choices(GENERATORS), "lfr"),
    "recipe": (Choices(("default", "paper")), "default"),
    "level": (NumberRange(1, 1_000), None),
    "layout": (Choices(("auto", *LAYOUTS)), "auto"),
    **{name: (NARROWED.get(name) or _allowed(x), DEFAULTS[name]) for name, x in OFFERED.items()},
}
ASKED = "asked_"
"""Goes before a setting's name where the generator has a parameter of the same name."""


def parameter_key(generator: str, name: str) -> str:
    return f"{generator}.{name}"


def parse(query: Mapping[str, str]) -> tuple[dict[str, Any], list[str]]:
    """The session state that an address asks for, and the parts of it that make no sense."""
    state = {name: default for name, (_, default) in SETTINGS.items()}
    generator = query.get("generator", "")
    takes = {*GENERATORS[generator].parameters, "graph_seed"} if generator in GENERATORS else set()
    state["source"] = "Generate" if takes else "Sample"
    refused = []
    for name, text in query.items():
        try:
            if name in takes:
                state[parameter_key(generator, name)] = PARAMETERS[name].read(text)
            else:
                setting = name.removeprefix(ASKED)
                state[setting] = SETTINGS[setting][0].read(text)
        except (KeyError, ValueError):
            refused.append(f"{name}={text}")
    return state, refused


def restore(source: str | None = None) -> list[str]:
    """Take the settings from the address, at the start of a session. Returns notices."""
    state, refused = parse(st.query_params.to_dict())
    has_settings = any(state[name] != DEFAULTS[name] for name in OFFERED)
    own_source = state.pop("source")
    st.session_state.update(state, address_has_settings=has_settings, source=source or own_source)
    if not refused:
        return []
    parts = a_few(map(quoted, refused), len(refused))
    return [
        f"Ignored what is unknown or out of range in the address, and used the defaults: {parts}."
    ]


def carry_over() -> None:
    """Call on entering a page, before its widgets.

    Streamlit resets a remembered widget there if the page before had drawn it only once.
    """
    parameters = [parameter_key(kind, name) for kind in GENERATORS for name in PARAMETERS]
    for key in ("source", *SETTINGS, *parameters):
        if key in st.session_state:
            st.session_state[key] = st.session_state[key]


def publish(graph: Mapping[str, Any], settings: Mapping[str, Any]) -> str | None:
    """Put what is shown into the address, and return it. An upload has none."""
    changed = {
        ASKED + name if name in PARAMETERS and "generator" in graph else name: value
        for name, value in settings.items()
        if value != SETTINGS[name][1]
    }
    query = {name: str(value) for name, value in {**graph, **changed}.items()} if graph else {}
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    return f"{st.context.url or ''}?{urlencode(query)}" if graph else None
