"""A graph as an address, and a teacher's file of questions."""

from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qs

import networkx as nx
import numpy as np
import pytest

import rnbrw_core as rc
from rnbrw_app.classroom.addresses import address_of, questions_in
from rnbrw_app.cli import main

GOOD = "edges=A-B,B-C,C-A&ask=cut"
PATH = ",".join(f"{k}-{k + 1}" for k in range(14))


def places(graph):
    [at] = parse_qs(address_of(graph))["at"]
    return [tuple(map(int, place.split("."))) for place in at.split(",")]


@pytest.mark.parametrize(
    ("nodes", "width", "corners"),
    [
        (4, 2, [(12, 88), (138, 12)]),
        (4, 1, [(18, 88), (132, 12)]),
        (12, 1, [(2, 98), (148, 2)]),
        (12, 0.25, [(39, 98), (111, 2)]),
    ],
)
def test_a_graph_fills_the_pad_with_its_top_up_and_is_stretched_only_so_far(nodes, width, corners):
    at = np.linspace(0, 1, nodes)[:, None] * [width, 1]
    found = places(replace(rc.Graph.from_networkx(nx.path_graph(nodes)), positions=at))
    assert [found[0], found[-1]] == corners


def test_a_graph_without_places_lies_along_the_pad():
    across, down = np.ptp(places(rc.Graph.from_networkx(nx.path_graph(8))), axis=0)
    assert across == 126 > down


def test_long_names_are_cut_unless_two_would_become_one():
    assert address_of(rc.Graph.from_edges([("a" * 31, "b")])).startswith(f"edges={'a' * 30}-b&")
    with pytest.raises(rc.InputError, match="differ only after their first 30"):
        address_of(rc.Graph.from_edges([("a" * 31, "a" * 32)]))


def test_a_line_may_be_any_link_to_a_question():
    starts = ["", "?", "#", " /sketch?", "http://localhost:8501/sketch?", "file:///class.html#"]
    text = "# Week 4\n\n" + "\r\n".join(f"{start}{GOOD}&other=1" for start in starts)
    assert questions_in(text, "") == [GOOD] * len(starts)


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("Which edge is heaviest?", "A question needs edges and ask"),
        ("edges=A-B,B-C,C-A", "A question needs edges and ask"),
        ("edges=A-B,C&ask=cut", '"C" is not an edge'),
        (f"{GOOD}&nodes={','.join(map(str, range(58)))}", "That graph has 61 nodes and 3 edges"),
        (f"{GOOD}&nodes={'B' * 31}", f'The name "{"B" * 31}" cannot be drawn'),
        (f"{GOOD}&at=1.2", 'Give "at" a place for each of the 3 nodes'),
        ("edges=A-B&ask=why", "There is no kind of question 'why'"),
        ("edges=A-B&ask=add&edge=A-F", 'The question is on "A-F", which the sketch lacks'),
        (f"edges={PATH}&ask=add&edge=0-1", "This kind of question takes up to 14 nodes"),
        (f"edges={PATH}&ask=probability&edge=0-1", "The sketch has no cycle"),
    ],
)
def test_a_bad_line_is_refused_by_its_number(line, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("week.txt").write_text(f"{GOOD}\n\n{line}\n", encoding="utf-16")
    assert main(["classroom", "-o", "class.html", "--questions", "week.txt"]) == 2
    assert capsys.readouterr().err.startswith(f"rnbrw: error: week.txt, line 3: {cause}")
    assert not Path("class.html").exists()


@pytest.mark.parametrize(
    ("words", "cause"),
    [("-o class.csv", "end its name in .html"), ("-o a.html --questions none", "no such file")],
)
def test_the_command_checks_its_files_first(words, cause, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main(["classroom", *words.split()]) == 2
    assert cause in capsys.readouterr().err
