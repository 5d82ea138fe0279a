"""Code tells notices apart by their kind, wherever the graph has been."""

import io
import pickle
from dataclasses import replace

import pandas as pd
import pytest

import rnbrw_core as rc
from rnbrw_app.views.reading import reading_sentence
from rnbrw_core.graph.how_read import HowRead
from rnbrw_core.graph.notices import NoticeKind
from rnbrw_core.messages import Message, kind_of

TABLES = {
    NoticeKind.AS_LOG: "source,target\na,b\na,b\nb,c\nb,c\nc,a\n",
    NoticeKind.AS_ANSWERS: "source,target,friends\na,b,yes\nb,c,yes\nc,a,yes\nc,d,no\n",
    NoticeKind.AS_DISTANCES: "source,target,distance\na,b,1\nb,c,2\nc,a,4\n",
    NoticeKind.MIRRORED: "source,target\na,b\nb,a\nb,c\nc,b\n",
    NoticeKind.WEIGHTS_IGNORED: "source,target,weight\na,b,1\nb,c,2\nc,a,4\n",
    NoticeKind.NEGATIVE_IGNORED: "source,target,weight\na,b,1\nb,c,-2\nc,a,4\n",
    NoticeKind.DIRECTION_IGNORED: "source,target,type\na,b,Directed\nb,c,Directed\n",
}


@pytest.mark.parametrize("kind", NoticeKind)
def test_a_kind_outlasts_a_pickle_a_frame_and_a_project_file(kind, tmp_path):
    graph = rc.read_graph(io.StringIO(TABLES[kind]))
    rc.Project.of(rc.recommend(graph)).save(tmp_path / "saved.rnbrw")
    copies = (
        graph,
        pickle.loads(pickle.dumps(graph)),
        rc.Graph.from_pandas(pd.read_csv(io.StringIO(TABLES[kind]))),
        rc.read_graph(tmp_path / "saved.rnbrw"),
    )
    for copy in copies:
        assert kind in map(kind_of, copy.notices)
        assert all(isinstance(notice, str) for notice in copy.notices)


def test_what_was_understood_goes_by_the_kind_and_not_by_the_text():
    graph = rc.Graph.from_edges([("a", "b")], weights=[2])
    reworded = replace(graph, notices=(Message("Counted the rows.", NoticeKind.AS_LOG),))
    lookalike = replace(graph, notices=(NoticeKind.AS_LOG.value,))
    assert reading_sentence(reworded, HowRead()).endswith("repeated edges add up.")
    assert reading_sentence(lookalike, HowRead()).endswith("is the strength of an edge.")
