"""The heading of the Explore page, and the controls of a run."""

from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from rnbrw_app.chosen import Chosen
from rnbrw_app.ui import address
from rnbrw_app.ui.choosing import show_notices
from rnbrw_app.ui.frame import show_html
from rnbrw_app.ui.runs import Run, Walk
from rnbrw_app.ui.text import problem
from rnbrw_app.ui.visitor import KEPT, PATIENCE_SECONDS, visitor
from rnbrw_app.views.facts import size_line
from rnbrw_core import Graph, InputError
from rnbrw_core.errors import whole_number
from rnbrw_core.walk.input_weights import INPUT_WEIGHTS, check_input_weights

UNASKED_WALKERS = 20_000_000
"""A run that would be longer than this waits for the Run button."""
RECIPES = {"default": "Default", "paper": "Paper's recipe"}


@dataclass(frozen=True)
class Session:
    """What the page is about, from the graph to the settings of detection."""

    chosen: Chosen
    run: Run | None
    floor: float
    refine: bool

    @property
    def graph(self) -> Graph:
        return self.chosen.graph

    @property
    def detection(self) -> dict[str, Any]:
        """The options of `compare`."""
        return {
            "floor": self.floor,
            "refine": self.refine,
            "seed": self.run.walk.seed if self.run else 0,
        }


def run_controls(chosen: Chosen) -> Session:
    graph = chosen.graph
    show_html(
        "heading",
        title=chosen.title,
        size=visitor().keep("size", chosen, lambda: size_line(graph)),
        about=chosen.about,
    )
    key = chosen, st.session_state.recipe
    if visitor().held("run", key) is None:
        _start_unasked(key, graph)
    run: Run | None = visitor().held("run", key)
    is_live = bool(run and run.is_live)

    with st.container(horizontal=True, vertical_alignment="bottom", key="rn-controls"):
        st.button(
            "Run", type="primary", icon=":material/play_arrow:", on_click=_start, args=[key, graph]
        )
        st.button(
            "Stop", icon=":material/stop:", on_click=run.halt if run else None, disabled=not is_live
        )
        st.button(
            "Continue",
            icon=":material/fast_forward:",
            on_click=_continue,
            args=[key, run],
            disabled=not run or is_live,
            help="Finish a stopped run, or double a finished one.",
        )
        floor, refine = _settings(graph)
    with st.container():  # always there, so that the pictures below keep their place
        if not chosen.address:
            show_notices(graph)
        if message := _refusal(graph) or (run and run.job.error):
            problem(message)
        elif run and not is_live and run.walk != _asked_walk(graph):
            st.caption("The settings have changed. Press Run to use them.")
    return Session(chosen, run, floor, refine)


def _settings(graph: Graph) -> tuple[float, bool]:
    """Draw the settings, and return those of detection, which need no new walks."""
    recipe = st.segmented_control(
        "Recipe",
        RECIPES,
        format_func=RECIPES.__getitem__,
        key="recipe",
        required=True,
        help=(
            "The default walks until 32 walks have closed for each edge, and at least 100,000. "
            "The paper starts one walker for each edge and has no floor."
        ),
        **KEPT,
    )
    if is_paper := recipe == "paper":
        st.number_input("Walkers", value=graph.m, disabled=True, width=119)
    else:
        about = "The number of walks to start. Leave it empty for the default."
        st.number_input(
            "Walkers",
            value=None,
            step=1000,
            placeholder="automatic",
            key="walkers",
            help=about,
            width=119,
            **KEPT,
        )
    st.number_input("Seed", 0, address.MAX_SEED, key="seed", width=80, **KEPT)
    with st.popover("More"):
        about = "Before detection, each weight is raised to at least this share of the mean weight."
        floor = st.number_input(
            "Floor",
            0.0,
            1.0,
            step=0.01,
            format="%g",
            key="floor",
            help=about,
            disabled=is_paper,
            **KEPT,
        )
        about = (
            "Fit the resolution to the communities found, then improve them with Leiden. It goes "
            "beyond the paper, and is applied to both sides."
        )
        refine = st.toggle("Refine", key="refine", help=about, **KEPT)
        st.radio(
            "Input weights",
            INPUT_WEIGHTS,
            format_func=str.capitalize,
            captions=[meaning.capitalize() for meaning in INPUT_WEIGHTS.values()],
            key="input_weights",
            disabled=graph.input_weights is None,
            **KEPT,
        )
    return 0.0 if is_paper else floor, refine


def _asked_walk(graph: Graph) -> Walk:
    state = st.session_state
    use = "ignore" if graph.input_weights is None else state.input_weights
    return Walk(graph.m if state.recipe == "paper" else state.walkers, state.seed, use)


def _refusal(graph: Graph) -> str | None:
    """Why the settings cannot start a run. The earlier run then stays."""
    walk = _asked_walk(graph)
    try:
        check_input_weights(graph, walk.input_weights)
        if walk.walkers is not None:
            whole_number("The number of walkers", walk.walkers, 1, address.MAX_WALKERS)
    except InputError as error:
        return str(error)
    return None


def _start(key: object, graph: Graph) -> None:
    if not _refusal(graph):
        visitor().put("run", key, Run(graph, _asked_walk(graph), paced=True))


def _start_unasked(key: object, graph: Graph) -> None:
    """A new graph or recipe comes with its result, if that is quick."""
    walk = _asked_walk(graph)
    visitor().drop("run")
    if (walk.walkers or 32 * graph.m) <= UNASKED_WALKERS and not _refusal(graph):
        run = Run(graph, walk, paced=False)
        visitor().put("run", key, run)
        run.job.wait(PATIENCE_SECONDS)


def _continue(key: tuple[Chosen, str], run: Run) -> None:
    walk, reached = run.walk, run.result
    if reached and not run.was_stopped:
        asked = st.session_state.walkers or 0
        more = asked if asked > reached.estimate.walkers else 2 * reached.estimate.walkers
        walk = replace(walk, walkers=min(more, address.MAX_WALKERS))
        st.session_state.update(walkers=walk.walkers, recipe="default")
        key = key[0], "default"
    visitor().put("run", key, Run(run.graph, walk, paced=True, earlier=reached))
