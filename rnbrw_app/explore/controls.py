"""The heading of the Explore page, and the controls of a run."""

from dataclasses import dataclass, replace

import streamlit as st

from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.visitor import PATIENCE_SECONDS, REMEMBERED, current_visitor
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.frame import after_first_picture
from rnbrw_app.widgets.graph_picker import show_notices, show_title
from rnbrw_app.widgets.messages import show_error
from rnbrw_app.widgets.settings import fixed_setting, setting_control
from rnbrw_core import Graph, InputError
from rnbrw_core.errors import whole_number
from rnbrw_core.settings import PAPER_RECIPE, DetectionSettings, WalkSettings
from rnbrw_core.walk.input_weights import check_input_weights
from rnbrw_core.walk.schedule import WalkSchedule
from rnbrw_core.weightings import EdgeWeights

UNASKED_WALKERS = 20_000_000
"""A run that would be longer than this waits for the Run button."""
RECIPES = {"default": "Default", "paper": PAPER_RECIPE.title}
PLACED_APART = ("walkers", "seed", "method")
"""Every other setting gets its control under More."""


@dataclass(frozen=True)
class ExploreState:
    """What the page is about, from the graph to the settings of detection."""

    chosen: GraphSource
    run: LiveRun | None
    detection: DetectionSettings

    @property
    def graph(self) -> Graph:
        return self.chosen.graph

    @property
    def weights(self) -> EdgeWeights | None:
        """None until the run has ended or is stopped."""
        return self.run.result if self.run else None

    @property
    def walk(self) -> WalkSettings:
        return self.run.settings if self.run else WalkSettings()

    @property
    def shared_detection(self) -> DetectionSettings:
        """Without the method, which only picks the pair that is looked at closely."""
        return replace(self.detection, method=DetectionSettings.method)


def run_controls(chosen: GraphSource) -> ExploreState:
    graph = chosen.graph
    show_title(chosen, chosen.about)
    key = chosen, st.session_state.recipe
    if current_visitor().held("run", key) is None:
        _start_unasked(key, graph)
    run: LiveRun | None = current_visitor().held("run", key)
    is_live = bool(run and run.is_live)

    with (
        st.container(horizontal=True, vertical_alignment="bottom", key="rn-controls"),
        after_first_picture("run"),
    ):
        st.button(
            "Run", type="primary", icon=":material/play_arrow:", on_click=_start, args=[key, graph]
        )
        if run and is_live:
            st.button("Stop", icon=":material/stop:", on_click=run.halt)
        else:
            st.button(
                "Continue",
                icon=":material/fast_forward:",
                on_click=_continue,
                args=[key, run],
                disabled=not run,
                help="Finish a stopped run, or double a finished one.",
            )
        _show_settings(graph)
    with st.container():  # always there, so that the pictures below keep their place
        show_notices(chosen, run.settings if run else WalkSettings())
        if message := _refusal(graph) or (run and run.job.error):
            show_error(message)
        elif run and not is_live and run.settings != _asked_walk(graph):
            st.caption("The settings have changed. Press Run to use them.")
    return ExploreState(chosen, run, _asked_detection(run))


def _show_settings(graph: Graph) -> None:
    if is_paper := st.session_state.recipe == "paper":
        fixed_setting("walkers", graph.m, label="Walkers", width=119)
    else:  # with no limits of its own, so that a refusal can name them
        unlimited = {"value": None, "min_value": None, "max_value": None}
        setting_control("walkers", label="Walkers", placeholder="automatic", width=119, **unlimited)
    setting_control("seed", help=None, width=80)
    with st.popover("More"):
        st.segmented_control(
            "Recipe",
            RECIPES,
            format_func=RECIPES.__getitem__,
            key="recipe",
            required=True,
            help=(
                "The default walks until 32 walks have closed for each edge, and at least 100,000. "
                f"The paper has {PAPER_RECIPE.summary}."
            ),
            **REMEMBERED,
        )
        for name in WalkSettings.offered() | DetectionSettings.offered():
            if name == "floor" and is_paper:
                fixed_setting(name, PAPER_RECIPE.floor, format="%g")
            elif name not in PLACED_APART:
                is_moot = name == "input_weights" and graph.input_weights is None
                setting_control(name, disabled=is_moot)


def _asked_walk(graph: Graph) -> WalkSettings:
    asked = st.session_state.to_dict()
    if graph.input_weights is None:
        del asked["input_weights"]
    if asked["recipe"] == "paper":
        return PAPER_RECIPE.walk(WalkSettings.picked_from(asked | {"walkers": None}), graph)
    if asked["walkers"] is not None:
        whole_number("the number of walkers", asked["walkers"], 1, query_params.MAX_WALKERS)
    return WalkSettings.picked_from(asked)


def _asked_detection(run: LiveRun | None) -> DetectionSettings:
    """These need no new walks, so they apply at once. The seed is that of the walks."""
    seed = run.settings.seed if run else None
    settings = DetectionSettings.picked_from(st.session_state.to_dict() | {"seed": seed})
    return PAPER_RECIPE.detection(settings) if st.session_state.recipe == "paper" else settings


def _refusal(graph: Graph) -> str | None:
    """Why the settings cannot start a run. The earlier run then stays."""
    try:
        check_input_weights(graph, _asked_walk(graph).input_weights)
    except InputError as error:
        return error.message
    return None


def _start(key: object, graph: Graph) -> None:
    if not _refusal(graph):
        current_visitor().put("run", key, LiveRun(graph, _asked_walk(graph), paced=True))


def _start_unasked(key: object, graph: Graph) -> None:
    """A new graph or recipe comes with its result, if that is quick."""
    current_visitor().drop("run")
    if _refusal(graph):
        return
    settings = _asked_walk(graph)
    if (settings.walkers or WalkSchedule(graph.m, settings).wanted) <= UNASKED_WALKERS:
        run = LiveRun(graph, settings, paced=False)
        current_visitor().put("run", key, run)
        run.job.wait(PATIENCE_SECONDS)


def _continue(key: tuple[GraphSource, str], run: LiveRun) -> None:
    settings, earlier = run.settings, run.result.history if run.result else None
    if earlier and not run.was_stopped:
        done, asked = earlier.latest.walkers, st.session_state.walkers or 0
        more = min(asked if asked > done else 2 * done, query_params.MAX_WALKERS)
        settings, key = replace(settings, walkers=more), (key[0], "default")
        # More walkers are no longer the paper's recipe, but nothing else is to change with them.
        st.session_state.update(walkers=more, recipe="default", floor=_asked_detection(run).floor)
    current_visitor().put("run", key, LiveRun(run.graph, settings, paced=True, earlier=earlier))
