"""The page's address: read into commands as a session begins, and then written from the record."""

from collections.abc import Collection, Mapping
from typing import Any, NamedTuple
from urllib.parse import urlencode

import streamlit as st

from rnbrw_app.picture.layouts import LAYOUTS
from rnbrw_app.samples import FIRST_SAMPLE, SAMPLES
from rnbrw_app.work import Work
from rnbrw_core.communities.comparison import PAPER_METHODS
from rnbrw_core.generators import GENERATORS
from rnbrw_core.projects.model.commands import Command, SetSettings, Show
from rnbrw_core.projects.model.record import RECIPE, SETTING_DEFAULTS
from rnbrw_core.settings import DEFAULTS, OFFERED, RECIPES, PreparationSettings, Setting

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
    RECIPE: (_allowed(RECIPES), "default"),
    "level": (NumberRange(1, 1_000), None),
    "layout": (Choices(("auto", *LAYOUTS)), "auto"),
    **{name: (NARROWED.get(name) or _allowed(x), DEFAULTS[name]) for name, x in OFFERED.items()},
}
ASKED = "asked_"
"""Goes before a setting's name where the generator has a parameter of the same name."""


class Link(NamedTuple):
    graph: dict[str, Any]
    """The part of the address that names a sample or a generated graph."""
    commands: tuple[Command, ...]
    refused: list[str]
    """The parts that make no sense."""


def parse(query: Mapping[str, str]) -> Link:
    generator = query.get("generator", "")
    takes = {*GENERATORS[generator].parameters, "graph_seed"} if generator in GENERATORS else set()
    parameters, asked, refused = {}, {}, []
    for name, text in query.items():
        try:
            if name in takes:
                parameters[name] = PARAMETERS[name].read(text)
            else:
                setting = name.removeprefix(ASKED)
                asked[setting] = SETTINGS[setting][0].read(text)
        except (KeyError, ValueError):
            refused.append(f"{name}={text}")
    sample = {"sample": asked.get("sample", FIRST_SAMPLE)}
    return Link(
        {"generator": generator, **parameters} if takes else sample, _commands(asked), refused
    )


def _commands(asked: Mapping[str, Any]) -> tuple[Command, ...]:
    """A link with settings means the defaults for all others. A bare one leaves kept work alone."""
    commands: list[Command] = []
    if asked.keys() & SETTING_DEFAULTS:
        steps = PreparationSettings.offered()  # they go apart, since the graph may refuse them
        commands.append(SetSettings({x: asked.get(x) for x in SETTING_DEFAULTS if x not in steps}))
        commands.append(SetSettings({x: asked.get(x) for x in steps}))
    shown = {name: asked[name] for name in ("layout", "method") if name in asked}
    shown |= {"level": asked["level"] - 1} if "level" in asked else {}
    return (*commands, Show(shown)) if shown else tuple(commands)


def publish(work: Work) -> str | None:
    """Put the record into the address, and return that. An upload has none."""
    graph, display = work.address, work.record.display
    level = None if display.level is None else display.level + 1
    chosen = {**work.record.settings, "layout": display.layout, "method": display.method}
    changed = {
        ASKED + name if name in PARAMETERS and "generator" in graph else name: value
        for name, value in (chosen | {"level": level}).items()
        if value != SETTINGS[name][1]
    }
    query = {name: str(value) for name, value in {**graph, **changed}.items()} if graph else {}
    if query != st.query_params.to_dict():
        st.query_params.from_dict(query)
    return f"{st.context.url or ''}?{urlencode(query)}" if graph else None
