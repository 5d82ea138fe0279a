"""The examples in the README and the manual run, and their links lead somewhere."""

import doctest
import re
import shlex
from pathlib import Path

import pytest
from distributed import LocalCluster

from rnbrw_app.cli import build_parser, main
from rnbrw_app.views.glossary import GLOSSARY

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)

# These start a server or take long, so only their flags are checked.
ONLY_PARSED = ("app", "classroom", "experiment")
SCHEDULER = "tcp://HOST:8786"


def blocks(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.S)


@pytest.fixture(autouse=True)
def folder_with_the_examples_files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("edges.csv", "edges.tsv", "links.csv"):
        Path(name).write_text("From,To\na,b\nb,c\nc,a\nc,d\n")
    for name in ("teams.csv", "groups.csv"):
        Path(name).write_text("node,team\na,x\nb,x\nc,y\nd,y\n")


@pytest.fixture
def text(page):
    """The page, with few walkers for many, and a cluster of our own for the reader's."""
    written = re.sub(r"--walkers 1e\d+", "--walkers 1000", page.read_text(encoding="utf-8"))
    if SCHEDULER not in written:
        yield written
        return
    options = {"processes": False, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(n_workers=1, protocol="tcp://", **options) as cluster:
        yield written.replace(SCHEDULER, cluster.scheduler_address)


@each_page
def test_python_examples_run(page, text):
    assert doctest.testfile(str(page), module_relative=False, encoding="utf-8").failed == 0
    for code in blocks(text, "python"):
        if ">>>" not in code:
            exec(code, {"__name__": "an example"})


@each_page
def test_commands_run(text):
    for line in re.findall(r"^rnbrw (.*)", "".join(blocks(text, "sh")).replace("\\\n", " "), re.M):
        words = shlex.split(re.sub(r"\$\w+", "1", line), comments=True)
        words = [match for word in words for match in _expanded(word)]
        if words[0] in ONLY_PARSED:
            build_parser().parse_args(words)
        else:
            assert main(words) == 0, line


def _expanded(word):
    return map(str, Path().glob(word)) if "*" in word else [word]


@each_page
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8"), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_glossary_is_plain_text_since_the_tooltips_show_it():
    assert GLOSSARY["Degree"] == "The number of edges that a node has."
    assert not [text for text in GLOSSARY.values() if re.search(r"[*`\[#]", text)]
