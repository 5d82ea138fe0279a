"""Imports point against the flow of data, never with it."""

import ast
from pathlib import Path

import pytest

from rnbrw_core.jit import kernel

ROOT = Path(__file__).parents[1]

# A module belongs to the last of these that its name begins with, and imports only from earlier
# ones or its own.
LAYERS = [
    "rnbrw_core.",  # the graph, and what all parts share
    "rnbrw_core.formats",
    "rnbrw_core.generators",
    "rnbrw_core.walk",
    "rnbrw_core.weightings",
    "rnbrw_core.communities",
    "rnbrw_core.experiments",
    "rnbrw_app.exports",
    "rnbrw_app.locations",
    "rnbrw_app.views",
    "rnbrw_app.chosen",
    "rnbrw_app.warm_up",
    "rnbrw_app.ui",
    "rnbrw_app.lessons",
    "rnbrw_app.experiments",
    "rnbrw_app.cli",
]
FORBIDDEN = {
    "rnbrw_core": {"rnbrw_app", "streamlit", "plotly", "pyvis"},
    "rnbrw_app.views": {"streamlit"},
}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for path in sorted(ROOT.glob("rnbrw_*/**/*.py"))
}


def imports_of(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer_of(name):
    return max((i for i, layer in enumerate(LAYERS) if name.startswith(layer)), default=-1)


def test_no_module_imports_from_a_later_layer():
    wrong = [
        (module, imported)
        for module, path in MODULES.items()
        for imported in imports_of(path)
        if layer_of(imported) > layer_of(module) and module != "rnbrw_core.__init__"
    ]
    assert len(MODULES) > 50
    assert not wrong


@pytest.mark.parametrize(("package", "forbidden"), FORBIDDEN.items())
def test_the_library_and_the_views_know_nothing_of_the_pages(package, forbidden):
    paths = [path for module, path in MODULES.items() if module.startswith(package)]
    assert not {name.partition(".")[0] for path in paths for name in imports_of(path)} & forbidden


def test_a_kernel_runs_where_numba_has_nowhere_to_cache_it():
    assert kernel(eval("lambda x: x + 1"))(1) == 2
