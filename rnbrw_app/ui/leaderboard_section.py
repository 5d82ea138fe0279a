"""Any weighting with any method, on the visitor's graph."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.ui.controls import Session
from rnbrw_app.ui.frame import show_html
from rnbrw_app.ui.jobs import Job
from rnbrw_app.ui.text import warn
from rnbrw_app.ui.visitor import KEPT, POLL_SECONDS, status_of, visitor
from rnbrw_app.ui.watching import watch
from rnbrw_app.views.leaderboard import Entry, leaderboard_note, leaderboard_table, timed_weights
from rnbrw_core import Estimate, Graph, InputError
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import assess
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.worker import WorkerError

STEP_SECONDS = 120
FIRST_CHOICES = {"none", "rnbrw", "radicchi", "louvain", "cnm", "infomap"}
Board = tuple[list[Entry], list[str]]  # the rows so far, and what could not be run


def show_leaderboard(session: Session) -> None:
    if session.run and (reached := session.run.result):
        st.header("Against the rivals", anchor=False)
        _section(session, reached.estimate)


@st.fragment
def _section(session: Session, run: Estimate) -> None:
    weightings = _choose("Weightings", WEIGHTINGS, session.graph)
    methods = _choose("Methods", METHODS, session.graph)
    key = run, *session.detection.values()
    if st.button("Rank them", disabled=not (weightings and methods)):
        work = partial(_rank, run, weightings, methods, session.detection)
        visitor().put("leaderboard", key, Job(work))
    if job := visitor().held("leaderboard", key):
        watch(lambda: _board(job), None if job.is_done else POLL_SECONDS, lambda: job.is_done)
    else:
        visitor().drop("leaderboard")


def _choose(title: str, table: Mapping[str, Any], graph: Graph) -> list[str]:
    chosen = []
    refusals = {name: entry.refusal(graph) for name, entry in table.items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"**{title}**", width=84)
        for name, entry in table.items():
            if refusals[name]:
                st.checkbox(entry.title, disabled=True, help=refusals[name])
            elif st.checkbox(
                entry.title, name in FIRST_CHOICES, f"rival {name}", entry.summary, **KEPT
            ):
                chosen.append(name)
    if reasons := " ".join(filter(None, refusals.values())):
        st.caption(reasons)
    return chosen


def _board(job: Job[Board]) -> None:
    entries, failures = job.result or ([], [])
    if not job.is_done:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.progress(job.share, status_of(job, "Ranking"))
            st.button("Cancel", key="cancel_leaderboard", on_click=job.stop)
    if entries:
        show_html("table", table=leaderboard_table(entries))
        st.caption(leaderboard_note(entries))
    warn([*failures, *filter(None, [job.error]), *["Stopped before the end."] * job.was_stopped])


def _rank(
    run: Estimate,
    weightings: Sequence[str],
    methods: Sequence[str],
    options: Mapping[str, Any],
    job: Job[Board],
) -> Board:
    entries: list[Entry] = []
    failures: list[str] = []

    def attempt(title: str, task: Any) -> Any:
        try:
            return job.apart(task, STEP_SECONDS)
        except (InputError, TimeoutError, WorkerError) as error:
            failures.append(f"{title}: {error}")
            return None

    walk = {"walkers": run.walkers, "input_weights": run.input_weights}
    for i, weighting in enumerate(weightings):
        title = WEIGHTINGS[weighting].title
        weighed = attempt(title, partial(timed_weights, run.graph, weighting, run.seed, walk))
        for j, method in enumerate(methods if weighed else ()):
            job.progress((i + j / len(methods)) / len(weightings))
            task = partial(assess, run.graph, method, weighting, weighed[0], **options)
            if outcome := attempt(f"{title} with {METHODS[method].title}", task):
                entries.append(Entry(outcome, weighed[1]))
            job.result = entries.copy(), failures.copy()
    return entries, failures
