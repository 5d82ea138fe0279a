"""The heading of the Explore page, and the controls of a run."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from rnbrw_app.server.live_run import LiveRun
from rnbrw_app.server.visitor import PATIENCE_SECONDS, Visitor, current_visitor
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.fields import action, field
from rnbrw_app.widgets.frame import toolbar
from rnbrw_app.widgets.graph_picker import show_notices, show_title
from rnbrw_app.widgets.history import offer_history
from rnbrw_app.widgets.messages import show_error
from rnbrw_app.widgets.query_params import MAX_WALKERS
from rnbrw_app.widgets.settings import fixed_setting, setting_control
from rnbrw_app.work import Work
from rnbrw_core import Graph, InputError
from rnbrw_core.errors import whole_number
from rnbrw_core.projects.model.commands import SetSettings
from rnbrw_core.projects.model.record import RECIPE
from rnbrw_core.settings import PAPER_RECIPE, RECIPES, DetectionSettings, WalkSettings
from rnbrw_core.walk.input_weights import check_input_weights
from rnbrw_core.walk.schedule import WalkSchedule
from rnbrw_core.weightings import EdgeWeights

UNASKED_WALKERS = 20_000_000
"""A run that would be longer than this waits for the Run button."""
PLACED_APART = ("walkers", "seed", "method")
"""Every other setting gets its control under More."""


@dataclass(frozen=True)
class ExploreState:
    """What the page is about: a record, and the run of its walks."""

    chosen: ChosenGraph
    run: LiveRun | None

    @property
    def graph(self) -> Graph:
        return self.chosen.graph

    @property
    def weights(self) -> EdgeWeights | None:
        """None until the run has ended or is stopped."""
        return self.run.result if self.run else None

    @property
    def walk(self) -> WalkSettings:
        return self.chosen.record.walk(self.graph)

    @property
    def detection(self) -> DetectionSettings:
        return self.chosen.record.detection


def run_controls(chosen: ChosenGraph) -> ExploreState:
    visitor, work, graph = current_visitor(), chosen.work, chosen.graph
    walk, about = chosen.record.walk(graph), work.about
    show_title(chosen, about.sentence if about else "")
    if not (refusal := _refusal(graph, walk)) and visitor.held("run", (graph, walk)) is None:
        _start_unasked(visitor, graph, walk)
    run: LiveRun | None = visitor.held("run", (graph, walk))

    with toolbar():
        start = action(_start, visitor, work, graph)
        st.button("Run", type="primary", icon=":material/play_arrow:", on_click=start)
        if run and run.is_live:
            st.button("Stop", icon=":material/stop:", on_click=action(_stop, visitor, work, run))
        else:
            st.button(
                "Continue",
                icon=":material/fast_forward:",
                on_click=action(_continue, visitor, work, run),
                disabled=not run,
                help="Finish a stopped run, or double a finished one.",
            )
        _show_settings(work, graph)
        offer_history(work)
    with st.container():  # always there, so that the pictures below keep their place
        show_notices(chosen, walk)
        if message := refusal or (run and run.job.error):
            show_error(message)
    return ExploreState(chosen, run)


def _show_settings(work: Work, graph: Graph) -> None:
    if is_paper := work.record.follows_paper:
        fixed_setting("walkers", graph.m, label="Walkers", width=119)
    else:  # with no limits of its own, so that a refusal can name them
        look = {"label": "Walkers", "placeholder": "automatic", "width": 119}
        setting_control(work, "walkers", min_value=None, max_value=None, **look)
    setting_control(work, "seed", help=None, width=80)
    with st.popover("More"):
        recipe, titles = work.record.setting(RECIPE), RECIPES.choices or {}
        st.segmented_control(
            RECIPES.title,
            titles,
            default=recipe,
            format_func=titles.__getitem__,
            key=field(RECIPE, recipe, lambda x: work.send(SetSettings({RECIPE: x})), work),
            required=True,
            help=RECIPES.meaning,
        )
        for name in WalkSettings.offered() | DetectionSettings.offered():
            if name == "floor" and is_paper:
                fixed_setting(name, PAPER_RECIPE.floor, format="%g")
            elif name not in PLACED_APART:
                is_moot = name == "input_weights" and graph.input_weights is None
                setting_control(work, name, disabled=is_moot)


def _refusal(graph: Graph, walk: WalkSettings) -> str | None:
    """Why the settings cannot start a run."""
    try:
        whole_number("the number of walkers", walk.walkers or 1, 1, MAX_WALKERS)
        check_input_weights(graph, walk.input_weights)
    except InputError as error:
        return error.message
    return None


def _start(visitor: Visitor, work: Work, graph: Graph) -> None:
    if not _refusal(graph, walk := work.record.walk(graph)):
        visitor.put("run", (graph, walk), LiveRun(graph, walk, paced=True))


def _start_unasked(visitor: Visitor, graph: Graph, walk: WalkSettings) -> None:
    """A new graph or setting comes with its result, if that is quick."""
    visitor.drop("run")
    if (walk.walkers or WalkSchedule(graph.m, walk).wanted) <= UNASKED_WALKERS:
        visitor.put("run", (graph, walk), run := LiveRun(graph, walk, paced=False))
        run.job.wait(PATIENCE_SECONDS)


def _stop(visitor: Visitor, work: Work, run: LiveRun) -> None:
    """The record then has the walkers that ran, so that it repeats what is on screen."""
    run.halt()
    if run.was_stopped and run.result and work.record.walk(run.graph) == run.settings:
        change_walks(work, {"walkers": run.result.settings.walkers})
        visitor.put("run", (run.graph, work.record.walk(run.graph)), run)


def _continue(visitor: Visitor, work: Work, run: LiveRun) -> None:
    earlier, walkers = run.result.history if run.result else None, run.settings.walkers
    if work.record.walk(run.graph) not in (run.settings, run.result and run.result.settings):
        return  # a setting has changed with the same click, and starts a run of its own
    if earlier and not run.was_stopped:
        walkers = min(2 * earlier.latest.walkers, MAX_WALKERS)
    change_walks(work, {"walkers": walkers})
    walk = work.record.walk(run.graph)
    visitor.put("run", (run.graph, walk), LiveRun(run.graph, walk, paced=True, earlier=earlier))


def change_walks(work: Work, settings: dict[str, Any]) -> None:
    """Other walkers are no longer the paper's recipe, but nothing else is to change with them."""
    kept = {RECIPE: None, "floor": work.record.detection.floor} if "walkers" in settings else {}
    work.send(SetSettings(settings | kept))
