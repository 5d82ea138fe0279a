"""How work comes to be chosen: by the address, from a file, or from what the browser has kept."""

import os
from pathlib import Path

import streamlit as st

from rnbrw_app.locations import FILE_VARIABLE, TRUTH_VARIABLE
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.server.works import STILL_SHOWN, Works
from rnbrw_app.uploads import Upload, open_parts, work_on
from rnbrw_app.widgets import query_params
from rnbrw_app.widgets.frame import COMMUNITIES_PAGE
from rnbrw_app.widgets.keeper import THIS_TAB, THIS_TAB_OR_LAST, current_keeper
from rnbrw_app.widgets.messages import show_warnings
from rnbrw_app.widgets.polling import follow_job
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.formats.source import FileContent
from rnbrw_core.messages import template_of
from rnbrw_core.wording import a_few, quoted

OPENING = "Opening the work that this browser has kept"


def open_what_is_wanted(works: Works) -> Work | None:
    """The chosen work, or None while another is on its way."""
    if not works.has_begun:
        _begin(works)
    if works.wanted and not _open_kept(works):
        return None
    if not (works.chosen or works.upload):
        works.upload = _given_file()
    if works.upload and not _open_upload(works, works.upload):
        return None
    if not works.chosen:
        _fall_back(works)
    work = works.chosen
    if work and work.may_be_kept and current_keeper().may_have(work.id):
        works.wanted = work.id
        return open_what_is_wanted(works)
    return work


def _begin(works: Works) -> None:
    """The address makes its commands here, once. From then on it is only written."""
    if not (query := st.query_params.to_dict()):
        if current_keeper().may_have(THIS_TAB):
            works.wanted = THIS_TAB if FILE_VARIABLE in os.environ else THIS_TAB_OR_LAST
        return
    link = query_params.parse(query)
    try:
        works.choose_address(link.graph, link.commands)
    except InputError as error:
        works.refuse(error.message)
        _fall_back(works)
    if link.refused and works.chosen:
        parts = a_few(map(quoted, link.refused), len(link.refused))
        notice = "Ignored what is unknown or out of range in the address, and used the defaults"
        current_visitor().put("address notices", works.chosen.id, [f"{notice}: {parts}."])


def _fall_back(works: Works) -> None:
    """On a sample, with the picker and any refusal as they were."""
    tab, refusal = works.tab, works.refusal
    works.choose_address({"sample": works.sample})
    works.tab = tab
    works.refuse(refusal)


def _given_file() -> Upload | None:
    """That of `rnbrw app FILE`, if it was started so."""
    paths = (Path(os.environ.get(name, "")) for name in (FILE_VARIABLE, TRUTH_VARIABLE))
    file, truth = (FileContent(x.name, x.read_bytes()) if x.is_file() else None for x in paths)
    return Upload(file, truth=truth) if file else None


def _open_upload(works: Works, upload: Upload) -> bool:
    visitor, is_first = current_visitor(), not works.chosen
    job = visitor.job("upload", upload, lambda _: work_on(upload))
    if not job.is_done:
        follow_job("upload", job, "Reading the file", stoppable=False)
        return False
    visitor.drop("upload")
    works.upload = None
    if not (work := job.result):
        works.refuse(f"{template_of(job.error or '')} {STILL_SHOWN}")
        return True
    works.choose(work)
    is_given_project = is_first and not work.may_be_kept and FILE_VARIABLE in os.environ
    if is_given_project and visitor.held("page")[0] != "Communities":  # where its partition is
        st.switch_page(COMMUNITIES_PAGE)
    return True


def _open_kept(works: Works) -> bool:
    """Whether the browser has answered, and what it had has been opened."""
    visitor, key = current_visitor(), works.wanted
    has_answered, kept = current_keeper().fetch(key)
    if not has_answered:
        st.container(key="rn-opening").caption(f"{OPENING}…")
        return False
    job = kept and visitor.job(
        "opening", kept, lambda _: open_parts(kept.title, kept.parts, needs_work=False)
    )
    if job and not job.is_done:
        follow_job("opening", job, OPENING, stoppable=False)
        return False
    keeper = current_keeper()
    visitor.drop("opening")
    keeper.let_go()
    works.wanted = ""
    if key in works.by_id:
        works.by_id[key].may_be_kept = False
    if kept and job and job.result:
        works.take_kept(kept.id, job.result)
    elif kept and job:
        keeper.unopened.add(kept.id)
        works.refuse(f"The kept work could not be opened. {template_of(job.error or '')}")
    return True


def warn_if_not_kept(work: Work) -> None:
    if (work.has_edits or not work.about) and (cause := current_keeper().why_not_kept(work)):
        advice = "To keep it, save the project file."
        show_warnings([f"Your work is not being kept, because {cause}. {advice}"])
