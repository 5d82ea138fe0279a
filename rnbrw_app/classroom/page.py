"""The app's Learn and Sketch pages. The browser shows them, and asks for what needs Python."""

from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.channel.inbox import BadMessageError
from rnbrw_app.channel.messages import ClassroomRequest, OpenExplore, SendFigures, SendFile
from rnbrw_app.classroom.addresses import MAX_NODES, address_of, checked_question
from rnbrw_app.classroom.content import STYLES, classroom_data, classroom_file, figures_of
from rnbrw_app.learn import LESSONS
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import current_works
from rnbrw_app.uploads import Upload
from rnbrw_app.web import asset_text
from rnbrw_app.widgets.channel import connect
from rnbrw_app.widgets.chosen_graph import ChosenGraph, current_graph
from rnbrw_app.widgets.frame import EXPLORE_PAGE, show
from rnbrw_app.widgets.polling import result_or_progress
from rnbrw_core import Graph, InputError
from rnbrw_core.formats.source import FileContent

REQUEST = "classroom request"


def show_classroom(home: str) -> None:
    visitor, chosen = current_visitor(), current_graph()
    st.html(f"<style>{''.join(map(asset_text, STYLES))}</style>")
    data = visitor.keep("classroom data", (home, chosen.graph), partial(_data, home, chosen))
    show({"view": "classroom", "data": data}, home)
    connect("classroom", _reply(visitor.held(REQUEST, home), chosen.graph), partial(_take, home))


def _data(home: str, chosen: ChosenGraph) -> dict[str, Any]:
    """With the visitor's graph, where it can be used."""
    data = classroom_data(home)
    for each in data["lessons"]:
        if own := LESSONS[each["name"]].own:
            each["own"] = {"title": chosen.title, "refusal": own.refusal(chosen.graph)}
    if chosen.graph.n <= MAX_NODES:
        with suppress(InputError):
            data["starts"].setdefault(chosen.title, address_of(chosen.graph))
    return data


def _take(home: str, request: ClassroomRequest) -> None:
    if isinstance(request, SendFigures):
        lesson = LESSONS.get(request.lesson)
        if not lesson or request.case not in lesson.cases:
            raise BadMessageError("no lesson has this case")
    current_visitor().put(REQUEST, home, request)


def _reply(request: ClassroomRequest | None, graph: Graph) -> dict[str, Any] | None:
    """None until the work is over. Its progress, or its failure, is shown beneath the classroom."""
    visitor = current_visitor()
    if isinstance(request, OpenExplore):
        visitor.drop(REQUEST)
        if request.gexf:
            file = FileContent("sketch.gexf", request.gexf.encode(errors="replace"))
            current_works().bring(Upload(file, is_on_disk=False))
        st.switch_page(EXPLORE_PAGE)
    if not isinstance(request, SendFigures | SendFile):
        visitor.drop("classroom")
        return None
    job = visitor.job("classroom", request.id, partial(_work, request, graph))
    doing = "Writing the file" if isinstance(request, SendFile) else "Working out the figure"
    is_done, result = job.is_done, result_or_progress("classroom", job, doing)
    return {"id": request.id, "result": result} if is_done or result else None


def _work(request: SendFigures | SendFile, graph: Graph, job: Job[Any]) -> Any:
    if isinstance(request, SendFile):
        questions = list(map(checked_question, request.questions))
        return classroom_file(request.title, questions, job.progress)
    lesson = LESSONS[request.lesson]
    if request.is_own and lesson.own and not lesson.own.refusal(graph):
        return [figure._asdict() for figure in lesson.own.figures(graph, job.progress)]
    return figures_of(lesson.cases[request.case])
