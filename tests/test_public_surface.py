"""What programs and stored files may rely on.

To add to the public surface, add its line to public_surface.txt. A released line never goes.
"""

import argparse
import csv
import dataclasses
import inspect
import json
import re
import shutil
from pathlib import Path

import pytest

import rnbrw_core as rc
from rnbrw_app import show
from rnbrw_app.cli import build_parser, main
from rnbrw_app.widgets import query_params
from rnbrw_core import formats
from rnbrw_core.communities.methods import METHODS
from rnbrw_core.communities.outcome import Outcome
from rnbrw_core.weightings import WEIGHTINGS

HERE = Path(__file__).parent
EXPERIMENT_COLUMNS = (
    "experiment,contender,n,mu,average_degree,max_degree,min_community,max_community,"
    "degree_exponent,community_exponent,seed,weighting,walkers_per_edge,floor,method,"
    "refine,status,nmi,ami,communities,modularity,edges,realised_mu,walkers,"
    "weighting_cpu_seconds,detection_cpu_seconds,note,rnbrw_version,igraph_version,"
    "numpy_version,scipy_version,numba_version"
)


def function_lines(name, function):
    """A line for each argument, so that a new one leaves the others' lines as they are."""
    parameters = [p for p in inspect.signature(function).parameters.values() if p.name != "self"]
    yield name
    for position, p in enumerate(parameters):
        place = "keyword" if p.kind == p.KEYWORD_ONLY else position
        yield f"{name} {place}: {p.name}" + ("" if p.default is p.empty else f"={p.default!r}")


def public_things():
    public = {name: getattr(rc, name) for name in rc.__all__}
    public |= {f"formats.{n}": getattr(formats, n) for n in ("Results", "preview", "write_results")}
    return public | {"Outcome": Outcome, "rnbrw_app.show": show}


def python_lines():
    for name, thing in public_things().items():
        yield from function_lines(name, thing) if inspect.isfunction(thing) else [name]
        if dataclasses.is_dataclass(thing):
            for member in {*vars(thing), *(field.name for field in dataclasses.fields(thing))}:
                if not member.startswith("_"):
                    value, path = getattr(thing, member, None), f"{name}.{member}"
                    yield from function_lines(path, value) if inspect.isfunction(value) else [path]


def command_lines(parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield command.prog
                yield from command_lines(command)
        elif action.dest != "help":
            for flag in action.option_strings or [action.dest]:
                yield f"{parser.prog} {flag}"
                yield from (f"{parser.prog} {flag} {choice}" for choice in action.choices or ())


def address_lines():
    yield from (f"address {name}" for name in (*query_params.SETTINGS, *query_params.PARAMETERS))
    for name, (allowed, _) in query_params.SETTINGS.items():
        yield from (f"address {name}={choice}" for choice in getattr(allowed, "choices", ()))


def surface():
    return sorted({*python_lines(), *command_lines(build_parser()), *address_lines()})


def test_the_names_arguments_flags_and_addresses_are_the_pinned_ones():
    assert surface() == (HERE / "public_surface.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    ("command", "columns"),
    [("weights", "source,target,count,probability,weight"), ("communities", "node,community")],
)
def test_the_output_columns_are_the_pinned_ones(command, columns, capsys):
    assert main([command, str(HERE / "stored" / "export-1.csv")]) == 0
    assert capsys.readouterr().out.splitlines()[0] == columns


@pytest.mark.parametrize("path", sorted(HERE.glob("stored/export-*")), ids=lambda path: path.name)
def test_an_export_of_each_version_opens_whole(path):
    """Each holds the exact weights of a triangle with a leaf, under awkward names."""
    graph = rc.read_graph(path)
    assert graph.names == ("007", "=1+1", "Zoë, B.", "NA")
    assert graph.edges.tolist() == [[0, 1], [0, 2], [1, 2], [2, 3]]
    assert graph.input_weights == pytest.approx([1.6, 3.2, 3.2, 0], abs=1e-15)
    assert graph.edge_attributes["probability"] == pytest.approx([0.2, 0.4, 0.4, 0])


def resumed(stored, contender, folder):
    """The saved result, and the row that an experiment in its folder reports."""
    shutil.copy(HERE / "stored" / stored, folder / "cells.jsonl")
    saved = json.loads((folder / "cells.jsonl").read_text())["result"]
    options = ["--nodes=200", "--mu=0.3", "--graphs=1", f"--contenders={contender}"]
    assert main(["experiment", "weightings-mu", *options, "-o", str(folder)]) == 0
    (row,) = csv.DictReader((folder / "weightings-mu.csv").read_text().splitlines())
    return saved["measures"]["nmi"], row


def test_a_saved_experiment_of_version_1_resumes_under_other_releases(tmp_path, capsys):
    nmi, row = resumed("cells-1.jsonl", "louvain", tmp_path)
    assert "Kept 1 saved cell from other versions" in capsys.readouterr().err
    assert (float(row["nmi"]), row["numpy_version"]) == (nmi, "2.0.0")
    assert ",".join(row) == EXPERIMENT_COLUMNS


@pytest.mark.parametrize(
    ("stored", "weighting", "is_reused"),
    [
        ("cells-1-simrank.jsonl", "diffusion", True),
        ("cells-1-simrank.jsonl", "simrank", False),
        ("cells-2.jsonl", "simrank", True),
        ("cells-2.jsonl", "diffusion", False),
    ],
)
def test_what_version_1_saved_as_simrank_opens_as_diffusion(
    stored, weighting, is_reused, tmp_path, capsys
):
    nmi, row = resumed(stored, f"{weighting}+louvain", tmp_path)
    assert ("1 already run" in capsys.readouterr().err) == is_reused
    assert (float(row["nmi"]) == nmi) == is_reused


def public_callables():
    for name, thing in public_things().items():
        if callable(thing):
            yield name, thing
        if inspect.isclass(thing):
            members = ((x, getattr(thing, x)) for x in vars(thing) if not x.startswith("_"))
            yield from ((f"{name}.{x}", f) for x, f in members if inspect.isfunction(f))


@pytest.mark.parametrize("name", dict(public_callables()))
def test_a_public_docstring_lists_every_parameter_or_attribute(name):
    thing = dict(public_callables())[name]
    text = inspect.getdoc(thing)
    listed = {
        x for line in re.findall(r"^(\w[\w, ]*)(?: :|$)", text, re.M) for x in line.split(", ")
    }
    if inspect.isfunction(thing):
        wanted = {*inspect.signature(thing).parameters} - {"self"}
        wanted |= {"Parameters"} if wanted else set()
        assert wanted <= listed
        assert listed & {"Returns", "Yields"} or inspect.signature(thing).return_annotation is None
    elif dataclasses.is_dataclass(thing):
        public = {field.name for field in dataclasses.fields(thing) if field.name[0] != "_"}
        assert {"Attributes", *public} <= listed


@pytest.mark.parametrize(
    ("function", "table"),
    [(rc.detect, METHODS), (rc.weigh, WEIGHTINGS), (rc.read_graph, formats.FORMATS)],
)
def test_a_docstring_lists_every_choice(function, table):
    assert not [name for name in table if f'"{name}"' not in function.__doc__]


@pytest.mark.parametrize("path", sorted(HERE.glob("stored/answer-*")), ids=lambda path: path.name)
def test_a_stored_recommendation_opens_with_its_partition(path):
    """Each is what `rnbrw recommend` wrote for a ring of three cliques of six nodes."""
    graph = rc.read_graph(path)
    labels = [int(x) for x in graph.node_attributes["community"]]
    assert (graph.n, graph.m, graph.truth is None) == (18, 48, True)
    assert rc.ami(labels, [int(name) // 6 for name in graph.names]) == 1
    assert set(map(float, graph.node_attributes["confidence"])) == {1}
