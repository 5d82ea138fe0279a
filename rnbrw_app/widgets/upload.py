"""The files of an upload: bringing them, removing them, and reading them in the job queue."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import Works
from rnbrw_app.uploads import Upload, read_upload
from rnbrw_app.widgets.fields import action, choice_field, field, file_field
from rnbrw_app.widgets.keeper import current_keeper
from rnbrw_app.widgets.messages import as_markdown
from rnbrw_app.widgets.polling import follow_job
from rnbrw_app.widgets.read_options import offer_alternatives, show_reading
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.formats import FORMATS
from rnbrw_core.formats.source import FileContent
from rnbrw_core.projects.model.commands import SetReading

PASTED, GUESS = "pasted.txt", ""
NODES_HELP = "A row for each node, with its attributes."
TRUTH_HELP = (
    "To score the results against: a node and its community on each line, a community on each "
    "line, a table or JSON."
)


def read_files(work: Work) -> bool:
    """Whether they have been read. It says how, and raises if they give no graph."""
    source = work.record.source
    if source.is_read and not source.file:
        return True
    job = current_visitor().job("reading", source, lambda _: read_upload(source))
    is_done = job.is_done  # if it ends during this run, the next shows how it read them
    if source.file:
        show_reading(work, job.result)
        offer_alternatives(work, job.result)
    if not is_done:
        with st.container():
            follow_job("reading", job, "Reading the file", stoppable=False)
    elif error := job.error or (job.result and job.result.error):
        raise InputError(error)
    return is_done


def choose_files(works: Works) -> None:
    work = works.chosen if works.chosen and not works.chosen.about else None
    formats = ", ".join(entry.title for entry in FORMATS.values())
    about = f"{formats}. Any may be gzipped or zipped."
    file_field("Graph file", "graph_file", lambda file: works.bring(Upload(file)), help=about)
    if work:
        _in_use(work.record.title, "graph", partial(_remove, works, work))
    _offer_earlier_work(works, work)
    _offer_pasting(works, work)
    if work:
        with st.expander("Known groups, node table"):
            _choose_truth(work)
            _choose_node_table(work)


def _in_use(name: str, slot: str, remove: Callable[[], None]) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key=f"rn-in-use {slot}"):
        st.markdown(f":material/check: {as_markdown(name)}")
        st.button("Remove", key=f"remove {slot}", type="tertiary", on_click=action(remove))


def _remove(works: Works, work: Work) -> None:
    """One click must not cost the visitor their edits, so those stay among the earlier work."""
    is_precious = work.has_edits and (work is works.shown or not work.record.since)
    works.close([work.id], forget=not is_precious)
    if not is_precious:
        current_keeper().forget([work.id])


def _offer_earlier_work(works: Works, current: Work | None) -> None:
    listed = current_keeper().listed or {}
    titles = {key: f"{x.title} ({x.when})" for key, x in listed.items() if x.is_upload}
    titles = {key: x.record.title for key, x in works.by_id.items() if not x.about} | titles
    titles.pop(current.id if current else "", None)
    if titles:
        # Streamlit tells the choices apart by their text.
        numbered = {key: f"{k}. {title}" for k, (key, title) in enumerate(titles.items(), 1)}
        label = "Or your earlier work"
        choice_field(label, "kept", numbered, None, works.ask_for, placeholder="Choose one")


def _offer_pasting(works: Works, work: Work | None) -> None:
    def send(text: str) -> None:
        if text.strip():
            works.bring(Upload(FileContent(PASTED, text), is_on_disk=False))

    file = works.upload.file if works.upload else work and work.record.source.file
    text = file.data if file and isinstance(file.data, str) else ""
    with st.expander("Or paste the edges"):
        example = "oak, elm\nelm, ash\nash, oak"
        st.text_area("One edge a line", text, key=field("pasted", text, send), placeholder=example)


def _choose_truth(work: Work) -> None:
    source, send = work.record.source, partial(_set, work, "truth")
    truth = source.choices.truth
    file_field("Known communities", "truth_file", send, work, help=TRUTH_HELP)
    if isinstance(truth, FileContent):
        _in_use(truth.name, "truth", partial(send, None))
        return
    columns = [*(source.graph.node_attributes if source.is_read else ()), *filter(None, [truth])]
    if columns:
        titles = {GUESS: "Best guess", **{name: name for name in columns}}
        choice_field("Known communities from", "truth", titles, truth or GUESS, send, work)


def _choose_node_table(work: Work) -> None:
    source, send = work.record.source, partial(_set, work, "nodes")
    file_field("Node table", "node_file", send, work, help=NODES_HELP)
    if source.choices.nodes:
        _in_use(source.choices.nodes.name, "nodes", partial(send, None))
    if source.choices.carried and source.file:
        _in_use("Columns from the earlier data", "carried", partial(_set, work, "carried", None))


def _set(work: Work, part: str, value: Any) -> None:
    work.send(SetReading({part: value or None}))
