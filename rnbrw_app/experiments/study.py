"""The Experiments page on the visitor's own graphs."""

from functools import partial
from pathlib import PurePath, PurePosixPath

import streamlit as st

from rnbrw_app.experiments.sections import follow_plan, run_controls
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import REMEMBERED, current_visitor
from rnbrw_app.views.study import (
    cells_table,
    differences_note,
    differences_table,
    gain_view,
    study_report,
)
from rnbrw_app.widgets.downloads import offer_file, show_table
from rnbrw_app.widgets.frame import show, show_html
from rnbrw_app.widgets.messages import note, show_warnings
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_app.work import MAX_EDGES
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.experiments.journal import Journal
from rnbrw_core.experiments.study import (
    PLAIN,
    USUAL_METHODS,
    USUAL_WEIGHTINGS,
    StudyGraphs,
    StudyPlan,
    read_graphs,
)
from rnbrw_core.experiments.study_summary import study_csv, study_troubles
from rnbrw_core.formats.source import FileContent
from rnbrw_core.weightings import WEIGHTINGS
from rnbrw_core.weightings.catalogue import COLUMN
from rnbrw_core.weightings.columns import usable_columns

ABOUT = (
    "Run weightings and methods on many graphs at once, and see where the weights pay. "
    "The command rnbrw study does the same, and keeps its results on disk."
)
TRUTH_HELP = (
    "The name of a file beside each graph, or of a node attribute. Left empty, it is guessed."
)


def show_study() -> None:
    show_html("heading", title="Your graphs", size="Where do the weights pay?", about=ABOUT)
    if not (read := _uploaded_graphs()):
        return
    show_warnings(read.skipped)
    if not read.by_name:
        return
    plan = _choose_plan(read)
    follow_plan(plan, partial(_results, plan, read))


def _uploaded_graphs() -> StudyGraphs | None:
    visitor = current_visitor()
    with st.sidebar:
        is_folder = st.toggle("Upload a whole folder", key="study folder", **REMEMBERED)
        uploads = st.file_uploader(
            "Graph files", accept_multiple_files="directory" if is_folder else True
        )
        truth = st.text_input("Known communities", key="study truth", help=TRUTH_HELP, **REMEMBERED)
    if not uploads:
        visitor.drop("study graphs")
        st.info("Upload your graphs in the sidebar.", icon=":material/upload:")
        return None

    def read(_: object) -> StudyGraphs:
        files: dict[PurePath, FileContent] = {
            PurePosixPath(x.name): FileContent(x.name, x.getvalue()) for x in uploads
        }
        graphs, skipped = read_graphs(list(files), truth.strip() or None, files.get)
        for name in [name for name, x in graphs.items() if max(x.n, x.m) > MAX_EDGES]:
            skipped.append(f"Skipped {name}: the app takes up to {MAX_EDGES:,} nodes and edges.")
            del graphs[name]
        return StudyGraphs(graphs, skipped)

    job = visitor.job("study graphs", (truth, *(x.file_id for x in uploads)), read)
    return result_or_progress("study graphs", job, "Reading the files", stoppable=False)


def _choose_plan(read: StudyGraphs) -> StudyPlan:
    visitor, graphs = current_visitor(), read.by_name
    key = tuple(graphs.values())
    columns = visitor.keep(
        "study columns", key, lambda: {COLUMN + x: None for g in key for x in usable_columns(g)}
    )
    names = [*(name for name in WEIGHTINGS if name != PLAIN), *columns]
    with st.sidebar:
        weightings = st.multiselect(
            "Weightings", names, USUAL_WEIGHTINGS, lambda x: WEIGHTINGS[x].title
        )
        methods = st.multiselect("Methods", METHODS, USUAL_METHODS, lambda x: METHODS[x].title)
    chosen = tuple(weightings), tuple(methods or USUAL_METHODS)
    return visitor.keep("study", (key, chosen), lambda: StudyPlan(graphs, *chosen))


def _results(
    plan: StudyPlan, read: StudyGraphs, journal: Journal, job: Job[None] | None, is_live: bool
) -> None:
    results = journal.results(plan.cells)
    with st.container(horizontal=True, vertical_alignment="center"):
        run_controls(plan, journal, job, len(results))
        table, page = (
            partial(study_csv, plan, results),
            partial(study_report, plan, results, read.skipped),
        )
        offer_file("CSV", "study.csv", "text/csv", table, disabled=is_live or not results)
        offer_file("Report", "study.html", "text/html", page, disabled=is_live or not results)
    with st.container():
        show_warnings(filter(None, [job.error if job else None, *study_troubles(results)]))
    if (differences := differences_table(plan, results)).rows:
        show_table(differences, "study-differences")
        note(differences_note(plan))
        show(gain_view(plan, results), "study_figure")
        st.subheader("Every graph", anchor=False)
        show_table(cells_table(results), "study-graphs")
