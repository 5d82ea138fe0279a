"""Keeping a project, taking its results away, and giving it newer data."""

import streamlit as st

from rnbrw_app.community_view.exports import community_report, community_results
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.graph_source import GraphSource
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Work, current_works
from rnbrw_app.uploads import Upload
from rnbrw_app.views.snippet import project_snippet, recommendation_snippet
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.downloads import file_stem, offer_file, offer_results
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.kept_work import use_upload
from rnbrw_core.communities.partition import count_line
from rnbrw_core.formats import WRITERS, Results
from rnbrw_core.projects.project_file import project_bytes
from rnbrw_core.recommendation.recommending import all_notices

PANEL_WIDTH = 520
KEPT = (
    "Your work is kept in this browser, on this computer, and comes back when you open the app at "
    "this address. The server stores nothing. To take it elsewhere, save the project file."
)
NEWER_HELP = (
    "The same network at a later time. Your names, colours, positions and placements carry over, "
    "and the page shows what changed. This project stays under Upload."
)


def offer_saving(chosen: GraphSource, work: Work, bench: Workbench) -> None:
    project, stem = bench.project, file_stem(chosen.title)
    level = None if project.depth == project.ground.recommended else project.depth + 1
    url = query_params.publish(chosen.address, vars(project.found.settings) | {"level": level})
    is_own = project.steps or project.changes or chosen.stored or project.found.known
    with st.popover("Save and export", icon=":material/download:"), st.container(width=PANEL_WIDTH):
        keep, export, newer, code = st.tabs(["Project", "Exports", "Newer data", "Python and link"])
        with keep:
            _offer_project(work, bench, stem)
        with export:
            _offer_exports(chosen, bench, stem)
        with newer:
            _offer_newer_data(work)
        with code:
            st.caption("This gives the same numbers:")
            st.code(_snippet(chosen, bench), language="python")
            if url and not is_own:
                st.caption("This address restores the graph, the settings and the seed:")
                st.code(url, language=None, wrap_lines=True)
            else:
                st.caption(
                    "An address cannot hold an upload or your edits. Share the project file."
                )


def _snippet(chosen: GraphSource, bench: Workbench) -> str:
    project = bench.project
    if project.steps or project.changes or (chosen.stored and chosen.code.endswith(".data")):
        return project_snippet(f"{file_stem(chosen.title)}.rnbrw")
    return recommendation_snippet(chosen.code, project.found, project.depth)


def _offer_project(work: Work, bench: Workbench, stem: str) -> None:
    keeper = current_keeper()
    cause = keeper.why_not_kept(work)
    st.markdown(f"Your work is not being kept, because {cause}." if cause else KEPT)
    offer_file("Project file", f"{stem}.rnbrw", "application/zip", lambda: _project_file(bench))
    everything = list({**(keeper.listed or {}), **current_works().by_id})
    with st.expander("Forget"), st.container(horizontal=True):
        st.caption("This cannot be undone. Files that you have saved are not touched.")
        for label, keys in (("Forget this work", [work.id]), ("Forget all my work", everything)):
            st.button(label, icon=":material/delete:", on_click=_forget, args=[keys])


def _project_file(bench: Workbench) -> bytes:
    project = bench.project
    project.found.confidence_at(project.level(project.depth))
    return project_bytes(project)


def _forget(keys: list[str]) -> None:
    works = current_works()
    if works.current.upload or len(keys) > 1:
        use_upload(None)
    current_keeper().forget(keys)
    works.forget(keys)
    for slot in ("graph", "parsed", "uploaded", "kept data", "kept work", "view", "details"):
        current_visitor().drop(slot)
    st.rerun()


def _offer_exports(chosen: GraphSource, bench: Workbench, stem: str) -> None:
    project, graph = bench.project, bench.view.graph
    st.caption(
        f"The whole network at level {project.depth + 1} of {len(project.found.levels)}, with your "
        f"edits: {count_line(project.partition(project.depth))}. PNG and SVG are under Figure."
    )

    def report() -> str:
        return community_report(bench.view, all_notices(project.found), _snippet(chosen, bench))

    def results(format: str) -> Results:
        return community_results(bench.view, format)

    with st.container(horizontal=True):
        for what, table in (("members", "nodes"), ("communities", "communities")):
            offer_results(f"{what.capitalize()} (CSV)", f"{stem}-{what}", "csv", results, table)
        for format, writer in ((name, x) for name, x in WRITERS.items() if not x.is_one_table):
            is_off = max(graph.n, graph.m) > writer.max_rows
            offer_results(writer.title, f"{stem}-communities", format, results, disabled=is_off)
        offer_file("Report (HTML)", f"{stem}-communities.html", "text/html", report)


def _offer_newer_data(work: Work) -> None:
    key = f"newer_file {work.id}"

    def take() -> None:
        if given := st.session_state[key]:
            file = Upload(given.name, given.getvalue(), is_newer=True)
            use_upload(file)
            st.session_state.newer_data = file.work_id, work
            st.rerun()

    st.caption(NEWER_HELP)
    st.file_uploader("Newer data", key=key, on_change=take, label_visibility="collapsed")
