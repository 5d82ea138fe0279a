"""Keeping a project, taking its results away, and giving it newer data."""

from functools import partial

import streamlit as st

from rnbrw_app.community_view.brief_page import community_brief
from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.measuring import NAMES, take_measures
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.views.snippet import project_snippet, recommendation_snippet
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.chosen_graph import ChosenGraph
from rnbrw_app.widgets.downloads import file_stem, offer_file, offer_formats, offer_results
from rnbrw_app.widgets.fields import file_field
from rnbrw_app.widgets.project_file import PANEL_WIDTH, offer_project
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.communities.partition import count_line
from rnbrw_core.descriptions.centrality import CENTRALITIES, sampling_notes
from rnbrw_core.formats import Results
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.commands import NewerData
from rnbrw_core.projects.model.state import ProjectState
from rnbrw_core.projects.results import answer_at_hand, state_of
from rnbrw_core.recommendation.recommending import all_notices

NEWER_HELP = (
    "The same network at a later time. It is read as this one was, everything that you chose "
    "carries over, and the page shows what changed. This version stays under Upload."
)
MEASURES_HELP = (
    "The measures are betweenness, closeness, PageRank and clustering. Once one has been computed, "
    "every file that lists the members has it."
)


def offer_saving(chosen: ChosenGraph, bench: Workbench) -> None:
    work, url = chosen.work, query_params.publish(chosen.work)
    with st.popover("Save and export", icon=":material/download:"), st.container(width=PANEL_WIDTH):
        keep, export, newer, code = st.tabs(["Project", "Exports", "Newer data", "Python and link"])
        with keep:
            offer_project(chosen)
        with export:
            _offer_exports(chosen, bench, file_stem(chosen.title))
        with newer:
            st.caption(NEWER_HELP)
            send = partial(carry_on, work)
            file_field("Newer data", "newer_file", send, work, label_visibility="collapsed")
        with code:
            st.caption("This gives the same numbers:")
            st.code(_snippet(chosen, bench), language="python")
            if url and not (work.record.edits or work.record.known):
                st.caption("This address restores the graph, the settings and the seed:")
                st.code(url, language=None, wrap_lines=True)
            else:
                st.caption(
                    "An address cannot hold an upload or your edits. Share the project file."
                )


def carry_on(earlier: Work, file: FileContent) -> Work:
    """With newer data, whose picture begins from that of the earlier work."""
    bench: Workbench | None = current_visitor().held("bench", earlier)
    picture = None
    if answer_at_hand(earlier.record):
        view = CommunityView(state_of(earlier.record), bench.view if bench else None)
        picture = view.as_earlier_picture()
    return current_works().carry_on(earlier, NewerData(file, file.name, picture))


def _snippet(chosen: ChosenGraph, bench: Workbench) -> str:
    project = bench.project
    if project.record.edits or not chosen.code:
        return project_snippet(chosen.project_name)
    return recommendation_snippet(chosen.code, project.found, project.depth)


def _offer_exports(chosen: ChosenGraph, bench: Workbench, stem: str) -> None:
    project, graph = bench.project, bench.view.graph
    st.caption(
        f"The whole network at level {project.depth + 1} of {len(project.found.levels)}, with your "
        f"edits: {count_line(project.partition(project.depth))}. PNG and SVG are under Figure."
    )

    def report() -> str:
        return community_report(bench.view, all_notices(project.found), _snippet(chosen, bench))

    def brief() -> str:
        return community_brief(bench.view)

    def results(format: str) -> Results:
        return community_results(bench.view, format)

    def measured(format: str) -> Results:
        compute_measures(project)
        return results(format)

    with st.container(horizontal=True):
        offer_file("One-page brief (HTML)", f"{stem}-brief.html", "text/html", brief)
        offer_file("Report (HTML)", f"{stem}-communities.html", "text/html", report)
    with st.container(horizontal=True):
        for what, table in (("members", "nodes"), ("communities", "communities")):
            offer_results(f"{what.capitalize()} (CSV)", f"{stem}-{what}", "csv", results, table)
        offer_formats(f"{stem}-communities", graph, results)
        offer_results("With measures (CSV)", f"{stem}-measures", "csv", measured, "nodes")
    st.caption(" ".join([MEASURES_HELP, *sampling_notes(graph, CENTRALITIES)]))


def compute_measures(project: ProjectState) -> None:
    """For a download's own thread, which waits while a worker computes what is still lacking."""
    job: Job[None] = Job(lambda job: take_measures(project, NAMES, job.run_in_subprocess))
    job.wait(None)
    if job.error:
        raise InputError(job.error)
