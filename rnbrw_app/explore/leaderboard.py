"""Any weighting with any method, on the visitor's graph."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from rnbrw_app.explore.controls import ExploreState
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.views.leaderboard import leaderboard_note, leaderboard_table
from rnbrw_app.widgets.downloads import file_stem, show_table
from rnbrw_app.widgets.messages import as_markdown, show_warnings
from rnbrw_app.widgets.polling import POLL_SECONDS, poll, show_progress
from rnbrw_core import Graph, InputError
from rnbrw_core.communities.detection import untaken_notices
from rnbrw_core.communities.leaderboard import LeaderboardRow, leaderboard_row, timed_weights
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.verdict import baseline_of
from rnbrw_core.runtime.worker import WorkerError
from rnbrw_core.settings import DetectionSettings
from rnbrw_core.weightings import WEIGHTINGS, EdgeWeights
from rnbrw_core.weightings.catalogue import COLUMN
from rnbrw_core.weightings.columns import usable_columns

STEP_SECONDS = 120
FIRST_CHOICES = {"none", "rnbrw", "rnbrw-cycle", "radicchi", "louvain", "cnm", "infomap"}


class Board(NamedTuple):
    rows: tuple[LeaderboardRow, ...] = ()
    notices: tuple[str, ...] = ()


def show_leaderboard(state: ExploreState) -> None:
    if state.weights:
        _section(state.weights, state.detection, file_stem(state.chosen.title))
    else:
        st.caption("The ranking needs a run that has ended or is stopped.")


@st.fragment
def _section(weights: EdgeWeights, settings: DetectionSettings, stem: str) -> None:
    graph = weights.graph
    columns = current_visitor().keep("columns", graph, lambda: usable_columns(graph))
    offered = {name: WEIGHTINGS[name] for name in (*WEIGHTINGS, *(COLUMN + x for x in columns))}
    weightings = _choose("Weightings", offered, weights.graph)
    methods = _choose("Methods", METHODS, weights.graph)
    key, visitor = (weights, settings), current_visitor()
    if st.button("Rank them", disabled=not (weightings and methods)):
        visitor.put("leaderboard", key, Job(partial(_rank, weights, settings, weightings, methods)))
    if job := visitor.held("leaderboard", key):
        show = partial(_board, job, baseline_of(weights), stem)
        poll(show, None if job.is_done else POLL_SECONDS, lambda: job.is_done)
    else:
        visitor.drop("leaderboard")


def _choose(title: str, table: Mapping[str, Any], graph: Graph) -> list[str]:
    chosen = []
    refusals = {name: entry.refusal(graph) for name, entry in table.items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{title}**", width=84)
        for name, entry in table.items():
            if refusals[name]:
                st.checkbox(entry.title, disabled=True, help=refusals[name])
            elif st.checkbox(
                as_markdown(entry.title),
                name in FIRST_CHOICES,
                f"rival {name}",
                entry.summary,
                **REMEMBERED,
            ):
                chosen.append(name)
    if reasons := " ".join(filter(None, refusals.values())):
        st.caption(reasons)
    return chosen


def _board(job: Job[Board], baseline: str, stem: str) -> None:
    rows, notices = job.result or Board()
    if not job.is_done:
        show_progress("leaderboard", job, "Ranking")
    if rows:
        show_table(leaderboard_table(rows), f"{stem}-rivals")
        st.caption(leaderboard_note(rows, baseline))
    ending = "Stopped before the end." if job.was_stopped else job.error
    show_warnings(filter(None, [*notices, ending]))


def _rank(
    run: EdgeWeights,
    settings: DetectionSettings,
    weightings: Sequence[str],
    methods: Sequence[str],
    job: Job[Board],
) -> Board:
    rows: list[LeaderboardRow] = []
    notices = untaken_notices(settings, methods)

    def attempt(title: str, task: Any) -> Any:
        try:
            return job.run_in_subprocess(task, STEP_SECONDS)
        except (InputError, TimeoutError, WorkerError) as error:
            notices.append(f"{title}: {error}")
            return None

    for i, weighting in enumerate(weightings):
        title = WEIGHTINGS[weighting].title
        timed = attempt(title, partial(timed_weights, run.graph, weighting, run.settings))
        for j, method in enumerate(methods if timed else ()):
            job.progress((i + j / len(methods)) / len(weightings))
            task = partial(leaderboard_row, timed, method, settings)
            if row := attempt(f"{title} with {METHODS[method].title}", task):
                rows.append(row)
            job.result = Board(tuple(rows), tuple(notices))
    return Board(tuple(rows), tuple(notices))
