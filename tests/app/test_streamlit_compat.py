"""What we know of Streamlit's insides is in one package, and listed in the docs."""

import re

from tests.test_architecture import MODULES, ROOT, imports_of

COMPAT = ROOT / "rnbrw_app/streamlit_compat"
SELECTOR = r'data-testid="(\w+)"|(data-stale|data-test-[\w-]+)|role="(radiogroup)"'
ASSETS = [x for x in ROOT.glob("rnbrw_app/**/*") if x.suffix in (".js", ".css", ".html")]


def selectors_in(paths):
    text = "".join(x.read_text("utf-8") for x in paths)
    return set(map("".join, re.findall(SELECTOR, text)))


def uses_internals(path):
    public = r"streamlit(\.delta_generator\.DeltaGenerator|\.errors\.\w+)?"
    has_import = any(
        x.startswith("streamlit") and not re.fullmatch(public, x) for x in imports_of(path)
    )
    return has_import or "st.components" in path.read_text("utf-8")


def test_no_other_package_has_a_private_import_a_component_or_a_selector():
    assert {x.parent for x in MODULES.values() if uses_internals(x)} == {COMPAT}
    assert not selectors_in(x for x in [*ASSETS, *MODULES.values()] if x.parent != COMPAT)


def test_the_docs_list_each_file_and_each_selector():
    listed = (ROOT / "docs/contributing.md").read_text("utf-8").partition("## Internals")[2]
    selectors = selectors_in(x for x in ASSETS if x.parent == COMPAT)
    files = [x.name for x in COMPAT.glob("[a-z]*.*")]
    assert len(selectors) > 4 and len(files) > 4
    assert not [x for x in (*selectors, *files) if f"`{x}`" not in listed]


def test_only_the_channel_mounts_a_port_and_only_the_frame_knows_of_stages():
    users = [name for name, x in MODULES.items() if "mount_port(" in x.read_text("utf-8")]
    assert users == ["rnbrw_app.streamlit_compat.elements", "rnbrw_app.widgets.channel"]
    paths = [*MODULES.values(), *ROOT.glob("pages/*.py")]
    knowing = [x.name for x in paths if re.search(r'"stage"|unbuilt\(', x.read_text("utf-8"))]
    assert knowing == ["elements.py", "frame.py"]


def test_few_modules_touch_the_session_state():
    users = [x for x, path in MODULES.items() if "session_state" in path.read_text("utf-8")]
    homes = ("server.visitor", "streamlit_compat.server", "widgets.fields")
    assert users == [f"rnbrw_app.{x}" for x in homes]
    assert not [x for x in ROOT.glob("pages/*.py") if "session_state" in x.read_text("utf-8")]
