"""Imports point against the flow of data, never with it."""

import ast
import inspect
import pkgutil
import re
from collections import Counter
from functools import cache
from pathlib import Path

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_core.runtime.jit import kernel

ROOT = Path(__file__).parents[1]

# A module belongs to the last of these that its name begins with, and imports only from earlier
# ones or its own.
LAYERS = [
    "rnbrw_core.",  # the graph, and what all parts share
    "rnbrw_core.formats",
    "rnbrw_core.inputs",
    "rnbrw_core.preparing",
    "rnbrw_core.generators",
    "rnbrw_core.walk",
    "rnbrw_core.weightings",
    "rnbrw_core.communities",
    "rnbrw_core.recommendation",
    "rnbrw_core.descriptions",
    "rnbrw_core.projects.edits",
    "rnbrw_core.projects.model",
    "rnbrw_core.projects.update",
    "rnbrw_core.projects.results",
    "rnbrw_core.projects.storage",
    "rnbrw_core.projects.project",
    "rnbrw_core.experiments",
    "rnbrw_app.locations",
    "rnbrw_app.web",
    "rnbrw_app.streamlit_compat",
    "rnbrw_app.picture",
    "rnbrw_app.views",
    "rnbrw_app.channel",
    "rnbrw_app.samples",
    "rnbrw_app.work",
    "rnbrw_app.brief",
    "rnbrw_app.community_view",
    "rnbrw_app.exports",
    "rnbrw_app.notebook",
    "rnbrw_app.uploads",
    "rnbrw_app.server",
    "rnbrw_app.widgets",
    "rnbrw_app.explore",
    "rnbrw_app.communities",
    "rnbrw_app.learn",
    "rnbrw_app.classroom",
    "rnbrw_app.experiments",
    "rnbrw_app.cli",
]
FORBIDDEN = {
    "rnbrw_core": {"rnbrw_app", "streamlit", "plotly", "pyvis"},
    "rnbrw_app.views": {"streamlit"},
}
# The functions of the library that a view may call: they word or line up what is already known.
ARRANGING = (
    "rnbrw_core.arrays",
    "rnbrw_core.wording",
    "rnbrw_core.messages",
    "rnbrw_core.communities.partition",
    "rnbrw_core.walk.result",
    "rnbrw_core.weightings.edge_facts",
    "rnbrw_core.experiments.summary",
    "rnbrw_core.experiments.study_summary",
    "rnbrw_core.communities.diagnosis.sides_of",
    "rnbrw_core.formats.writing.table_csv",
    "rnbrw_core.experiments.catalogue.published",
    "rnbrw_core.experiments.cells.versions",
    "rnbrw_core.experiments.settings.editable",
)
TAKING_PATHS = (
    "rnbrw_core.formats.files",
    "rnbrw_core.formats.reading",
    "rnbrw_core.formats.atomic",
    "rnbrw_core.inputs",
    "rnbrw_core.projects.project.",
    "rnbrw_core.formats.writing.write_results",
    "rnbrw_core.walk.shard",
)
# Private names of other libraries that may be used, by where. A named tuple's are public.
FOREIGN_PRIVATE_NAMES = {
    "": r"_asdict|_replace|_fields|_make",
    "rnbrw_core.inputs": r"_getframe",
    "rnbrw_core.runtime.jit": r"_compile_for_args|_cache\w*",
    "rnbrw_app.cli": r"_ActionsContainer",
    "rnbrw_app.streamlit_compat": r".*",
}
MODULES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts): path
    for path in sorted(ROOT.glob("rnbrw_*/**/*.py"))
}


@cache
def nodes_in(path):
    return list(ast.walk(ast.parse(path.read_text(encoding="utf-8"))))


def imports_of(path):
    for node in nodes_in(path):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import, which these tests cannot follow"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def modules_named_in(path):
    """Those of ours that a file could import by their text, whole or after a package's name."""
    if not re.search(r"import_module|__import__|resolve_name", path.read_text("utf-8")):
        return set()
    texts = {str(x.value).partition(":")[0] for x in nodes_in(path) if isinstance(x, ast.Constant)}
    packages = {"", *(text for text in texts if text.startswith("rnbrw_"))}
    names = {package + text for package in packages for text in texts}
    return {name for name in names if name in MODULES or f"{name}.__init__" in MODULES}


def dependencies_of(path):
    return [*imports_of(path), *modules_named_in(path)]


def layer_of(name):
    return max((i for i, layer in enumerate(LAYERS) if name.startswith(layer)), default=-1)


def test_no_module_imports_from_a_later_layer():
    wrong = [
        (module, imported)
        for module, path in MODULES.items()
        for imported in dependencies_of(path)
        if layer_of(imported) > layer_of(module) and not re.fullmatch(r"\w+\.__init__", module)
    ]
    assert len(MODULES) > 50
    assert not wrong


def test_no_imports_run_in_a_circle():
    """Those inside a function, for types alone, or by a module's name as text count too."""
    network = nx.DiGraph()
    for module, path in MODULES.items():
        for name in dependencies_of(path):
            owners = (
                name,
                f"{name}.__init__",
                name.rpartition(".")[0],
                f"{name.rpartition('.')[0]}.__init__",
            )
            network.add_edges_from([(module, x) for x in owners if x in MODULES][:1])
    assert network.number_of_edges() > 500
    assert network.has_edge("rnbrw_core.formats.catalogue", "rnbrw_core.formats.documents.gml")
    assert not [x for x in nx.strongly_connected_components(network) if len(x) > 1]


def private_names_used_in(path):
    """As an attribute, a keyword, an import, or the text that `getattr` and its like are given."""
    names = [part for name in imports_of(path) for part in name.split(".")]
    for node in nodes_in(path):
        if isinstance(node, ast.Attribute):
            names.append(node.attr)
        elif isinstance(node, ast.keyword):
            names.append(node.arg or "")
        elif isinstance(node, ast.Call) and "attr" in ast.unparse(node.func):
            texts = (str(x.value) for x in node.args if isinstance(x, ast.Constant))
            names += (part for text in texts for part in text.split("."))
    return {name for name in names if re.fullmatch(r"_[A-Za-z]\w*", name)}


def members_defined_in(path):
    for node in nodes_in(path):
        if isinstance(node, ast.ClassDef):
            yield from (x.name for x in node.body if hasattr(x, "name"))
            yield from (x.target.id for x in node.body if isinstance(x, ast.AnnAssign))
        elif isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
            yield from [node.attr] if ast.unparse(node.value) == "self" else []


def test_no_module_uses_a_private_name_of_another():
    pages = {str(path): path for path in (ROOT / "app.py", *ROOT.glob("pages/*.py"))}
    used = {module: private_names_used_in(path) for module, path in (MODULES | pages).items()}
    wrong = [
        (module, name)
        for module, path in (MODULES | pages).items()
        for name in used[module] - set(members_defined_in(path))
        if not any(
            module.startswith(place) and re.fullmatch(allowed, name)
            for place, allowed in FOREIGN_PRIVATE_NAMES.items()
        )
    ]
    assert "_how_read" in used["rnbrw_core.graph.model"]
    assert not wrong


def test_each_module_of_the_projects_has_its_place_in_their_order():
    modules = {x for x in MODULES if x.startswith("rnbrw_core.projects.")}
    assert {x for x in modules if layer_of(x) == 0} == {"rnbrw_core.projects.__init__"}


@pytest.mark.parametrize("module", ["tree", "context", "operations", "parts", "followers"])
def test_the_tree_of_communities_knows_no_colours_and_no_positions(module):
    text = MODULES[f"rnbrw_core.projects.edits.{module}"].read_text("utf-8")
    assert not re.findall(r"(?i)colou?r|appearance|drag|shift|picture|figure|layout", text)


def test_the_library_has_few_loose_modules():
    assert len(list(ROOT.glob("rnbrw_core/*.py"))) <= 10


@pytest.mark.parametrize(("package", "forbidden"), FORBIDDEN.items())
def test_the_library_and_the_views_know_nothing_of_the_pages(package, forbidden):
    paths = [path for module, path in MODULES.items() if module.startswith(package)]
    assert not {name.partition(".")[0] for path in paths for name in imports_of(path)} & forbidden


def functions_used_by(package):
    """The full name, where it is defined, of each function of ours that the package imports."""
    for module, path in MODULES.items():
        names = imports_of(path) if module.startswith(package) else ()
        for name in (name for name in names if name.startswith("rnbrw_core")):
            thing = pkgutil.resolve_name(name)
            if inspect.isfunction(thing):
                yield module, f"{thing.__module__}.{thing.__name__}"
            elif inspect.ismodule(thing):
                used = re.findall(r"\brc\.(\w+)\(", path.read_text("utf-8"))
                yield from ((module, f"{getattr(rc, x).__module__}.{x}") for x in used)


def test_views_draw_and_never_compute():
    used = set(functions_used_by("rnbrw_app.views"))
    assert len(used) > 5
    assert not [(module, name) for module, name in used if not name.startswith(ARRANGING)]


def test_only_the_command_can_reach_a_function_that_takes_a_path():
    takers = {module for module, name in functions_used_by("") if name.startswith(TAKING_PATHS)}
    assert "rnbrw_app.cli.read_options" in takers
    assert all(
        module.startswith(("rnbrw_core", "rnbrw_app.cli", "rnbrw_app.notebook"))
        for module in takers
    )


def nodes_of(kind, package=""):
    for module, path in MODULES.items():
        if module.startswith(package):
            yield from ((module, node) for node in nodes_in(path) if isinstance(node, kind))


def test_the_core_names_no_flag():
    texts = [(module, str(node.value)) for module, node in nodes_of(ast.Constant, "rnbrw_core")]
    assert len(texts) > 1000
    assert not [(module, text) for module, text in texts if re.search(r"(?<![\w-])--[a-z]", text)]


def test_a_class_name_means_one_thing():
    names = Counter(node.name for _, node in nodes_of(ast.ClassDef))
    assert not [name for name, times in names.items() if times > 1]


def test_a_kernel_runs_where_numba_has_nowhere_to_cache_it():
    assert kernel(eval("lambda x: x + 1"))(1) == 2
