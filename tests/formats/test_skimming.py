"""Asking whether a packed file is a project unpacks no more of it than that takes."""

import gzip
import io
import random
import tarfile
from pathlib import Path

import pytest

import rnbrw_core as rc
from rnbrw_core.formats.source import FileContent, project_content

PROJECT = (Path(__file__).parents[1] / "stored" / "project-2.rnbrw").read_bytes()


def test_the_end_of_a_long_text_is_left_to_the_reader():
    cut_short = gzip.compress(b"a,b\n" * 2**22)[:-20]
    assert project_content(FileContent("edges.csv.gz", cut_short)) is None
    with pytest.raises(rc.InputError, match="cut short"):
        rc.read_graph(io.BytesIO(cut_short))


def test_a_project_is_found_at_the_end_of_a_long_archive():
    members = {"readme": random.Random(0).randbytes(5 * 2**20), "may.rnbrw": PROJECT}
    with tarfile.open(fileobj=(packed := io.BytesIO()), mode="w:gz", compresslevel=1) as bundle:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            bundle.addfile(member, io.BytesIO(content))
    assert project_content(FileContent("may.tar.gz", packed.getvalue())) == PROJECT
