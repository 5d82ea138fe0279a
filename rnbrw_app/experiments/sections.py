"""The parts of the Experiments page: the controls, the live results, and how to take them away."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.experiments.recorded import recorded_results
from rnbrw_app.server import experiment_queue
from rnbrw_app.server.experiment_queue import Plan
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.views.experiment_figure import experiment_view
from rnbrw_app.views.experiment_report import experiment_report
from rnbrw_app.views.experiment_tables import caption, command, definitions, score_tables
from rnbrw_app.views.glossary import GLOSSARY
from rnbrw_app.widgets.downloads import file_stem, offer_file, show_table
from rnbrw_app.widgets.frame import show, show_header, show_html
from rnbrw_app.widgets.messages import show_warnings
from rnbrw_app.widgets.polling import poll
from rnbrw_core.experiments.cells import SCORES
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.plan import ExperimentPlan
from rnbrw_core.experiments.summary import CellResults, tidy_csv, troubles

POLL_SECONDS = 0.5
HEIGHT = 430
RECORDED_HELP = (
    "These results came with the app, and any times are another machine's. Run repeats them here."
)


def show_experiment(plan: ExperimentPlan) -> None:
    experiment = plan.experiment
    about = f"The paper reports: {experiment.claim}"
    show_html("heading", title=experiment.title, size=experiment.question, about=about)
    follow_plan(plan, partial(_results, plan))


def follow_plan(plan: Plan, results: Callable[[Journal, Job[None] | None, bool], None]) -> None:
    """Keep showing `results(journal, job, is_live)`.

    A run of another plan ends here, and its finished cells stay.
    """
    if (job := current_visitor().held("experiment", plan)) is None:
        current_visitor().drop("experiment")
    is_live = bool(job and not job.is_done)
    frame = partial(results, current_visitor().keep("journal", None, Journal), job, is_live)
    poll(frame, POLL_SECONDS if is_live else None, lambda: not job or job.is_done)


def show_method(plan: ExperimentPlan) -> None:
    show_header("What is compared")
    st.markdown("\n".join(f"- **{title}.** {line}" for title, line in definitions(plan).items()))
    show_header("From a shell")
    st.code(command(plan), language="bash", wrap_lines=True)
    st.caption(
        "This page keeps finished cells until it is closed or reloaded. The command saves them to "
        "disk, and resumes from there."
    )


def _results(plan: ExperimentPlan, journal: Journal, job: Job[None] | None, is_live: bool) -> None:
    results: CellResults = journal.results(plan.cells)
    refusal = experiment_queue.refusal(plan)
    # A run's own cells are never mixed with recorded ones, nor hidden by them once it has stopped.
    is_own = plan in _started() or len(results) == len(plan.cells)
    is_recorded = not is_own and bool(recorded_results(plan))
    results = recorded_results(plan) if is_recorded else results
    with st.container(horizontal=True, vertical_alignment="center"):
        run_controls(plan, journal, job, len(results), is_recorded=is_recorded)
        score = st.segmented_control(
            "Score",
            SCORES,
            default="nmi",
            format_func=str.upper,
            key="experiment score",
            required=True,
            label_visibility="collapsed",
            **REMEMBERED,
        )
        _downloads(plan, {} if is_live else results)
    with st.container():  # so that a message does not move the figure to another place in the page
        show_warnings(filter(None, [refusal, job.error if job else None]))
    first, second = (_tables, _figure) if plan.experiment.is_table else (_figure, _tables)
    first(plan, results, score)
    lead = "Recorded results: press Run to repeat them. " if is_recorded else ""
    st.caption(f"{lead}{caption(plan)} {score.upper()}: {GLOSSARY[score.upper()]}")
    with st.container():
        show_warnings(troubles(plan, results))
    second(plan, results, score)


def _started() -> list[Plan]:
    return current_visitor().keep("started experiments", None, list)


def _figure(plan: ExperimentPlan, results: CellResults, score: str) -> None:
    show(experiment_view(plan, results, score, HEIGHT), "experiment_figure")


def _tables(plan: ExperimentPlan, results: CellResults, score: str) -> None:
    for title, table in score_tables(plan, results, score).items():
        st.subheader(title or "Scores", anchor=False)
        show_table(table, file_stem(f"{plan.name} {score} {title}.csv"))


def run_controls(
    plan: Plan, journal: Journal, job: Job[None] | None, cells: int, *, is_recorded: bool = False
) -> None:
    """Run, Stop, and how far it has come, with so many `cells` on screen."""
    live, refusal = job if job and not job.is_done else None, experiment_queue.refusal(plan)
    ended = 0 if is_recorded else cells
    is_complete = ended == len(plan.cells)
    label = "Run" if live or not ended else "Run again" if is_complete else "Resume"
    if st.button(
        label, type="primary", icon=":material/play_arrow:", disabled=bool(live or refusal)
    ):
        if is_complete:
            journal.forget(list[Any](plan.cells))
        _started()[:] = [*(x for x in _started() if isinstance(x, ExperimentPlan)), plan]
        current_visitor().put("experiment", plan, experiment_queue.start(plan, journal))
        st.rerun()
    st.button(
        "Stop", icon=":material/stop:", on_click=live.stop if live else None, disabled=not live
    )
    with st.container():
        if is_recorded:
            st.markdown(f"**Recorded**: {cells:,} cells", help=RECORDED_HELP)
        else:
            _status(plan, job, ended)


def _status(plan: Plan, job: Job[None] | None, ended: int) -> None:
    count = f"{ended:,} of {len(plan.cells):,} cells"
    if job is None or job.is_done:
        is_begun = ended or plan in _started()
        state = "Finished" if ended == len(plan.cells) else "Stopped" if is_begun else "Ready"
        st.markdown(f"{state}: {count}", help="A cell is one contender on one graph.")
    else:
        place = experiment_queue.EXPERIMENT_QUEUE.place_in_queue(job) or job.place_in_queue
        state = f"Number {place} in the queue" if place else "Running"
        st.progress(ended / len(plan.cells), f"{state}: {count}")


def _downloads(plan: ExperimentPlan, results: CellResults) -> None:
    table, page = partial(tidy_csv, plan, results), partial(experiment_report, plan, results)
    offer_file("CSV", f"{plan.name}.csv", "text/csv", table, disabled=not results)
    offer_file("Figure", f"{plan.name}.html", "text/html", page, disabled=not results)
