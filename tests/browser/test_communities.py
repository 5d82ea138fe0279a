"""The Communities page, in a real browser against the real app."""

import csv
import io
import itertools
import re
import subprocess
import xml.etree.ElementTree as ET

import networkx as nx
import openpyxl
import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import (
    COMMAND,
    Watched,
    exported,
    figure_options,
    picture,
    press,
    saving,
    settle,
    upload,
    view,
)
from tests.browser.test_exploring import AWKWARD, LIVE_MARKUP
from tests.scripts.write_data import TEAMS
from tests.scripts.write_data import staff as staff_network

SLIDER = "Fewer or more communities"


@pytest.fixture
def staff(tmp_path):
    nx.write_gexf(staff_network(), path := tmp_path / "staff.gexf")
    return path


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode())))


def listed(viewer):
    return viewer.locator("[data-label] > .rn-row b")


def test_a_new_name_and_level_reach_every_download(visit, staff):
    page = visit("/communities")
    upload(page, staff)
    viewer = view(page, "answer")
    expect(listed(viewer)).to_have_text(TEAMS)
    expect(viewer).to_contain_text("follow “team” most (AMI 1.00)")

    def by_command(*flags):
        line = [*COMMAND, "recommend", staff, *flags]
        return rows_of(subprocess.run(line, capture_output=True, check=True).stdout)

    def without_names(rows):
        return [{key: row[key] for key in ("node", "community", "confidence")} for row in rows]

    assert without_names(rows_of(exported(page, "Members (CSV)"))) == by_command()

    listed(viewer).first.click()
    expect(viewer.locator(".rn-card .rn-short").first).to_contain_text("Sales4 edges")
    expect(viewer.locator(".rn-card dl")).to_contain_text("Mean confidence100%")
    viewer.get_by_label("Name of the community").fill("The designers")
    viewer.get_by_label(SLIDER).fill("1")
    expect(listed(viewer)).to_have_count(3)
    expect(listed(viewer).first).to_have_text("Design")
    viewer.get_by_label("Name of the community").fill("=The studio")
    settle(page)
    with saving(page, "Exports") as panel:
        expect(panel.get_by_text("at level 2 of")).to_contain_text("3 communities")

    members = rows_of(exported(page, "Members (CSV)"))
    assert without_names(members) == by_command("--level=2")
    assert {x["node"][:2] for x in members if x["community_name"] == "'=The studio"} == {"De", "Sa"}
    first = rows_of(exported(page, "Communities (CSV)"))[0]
    assert (first["nodes"], first["edges_inside"], first["edges_leaving"]) == ("23", "125", "1")
    book = openpyxl.load_workbook(io.BytesIO(exported(page, "Excel workbook")))
    cell = book["communities"]["B2"]
    assert (cell.value, cell.data_type) == ("=The studio", "s")
    assert dict(book["about"].values)["level"] == 2
    for_gephi = nx.read_gexf(io.BytesIO(exported(page, "GEXF (Gephi)")))
    assert for_gephi.nodes["Sa3"]["community_name"] == "=The studio"
    assert "=The studio" in picture(page).decode()

    page.get_by_role("link", name="Learn").click()
    settle(page)
    page.get_by_role("link", name="Communities", exact=True).click()
    expect(listed(view(page, "answer"))).to_have_count(3)
    expect(listed(view(page, "answer")).first).to_have_text("=The studio")


def test_the_picture_and_the_list_share_one_selection_on_the_first_screen(visit):
    page = visit("/?sample=les-miserables")
    expect(page.locator(".rn-verdict")).to_be_in_viewport(ratio=1)
    page.get_by_role("link", name="See the communities").click()
    viewer = view(page, "answer")
    settle(page)
    for part in (page.locator(".rn-verdict"), viewer.locator(".rn-stage"), listed(viewer).nth(3)):
        expect(part).to_be_in_viewport(ratio=1)
    assert viewer.locator(".rn-stage").bounding_box()["height"] >= 500
    expect(viewer.get_by_text("Colour: community")).to_be_in_viewport(ratio=1)

    drawing = ET.fromstring(picture(page))
    at = {
        x.text: {"x": float(x.get("x")), "y": float(x.get("y")) - 4}
        for x in drawing.iterfind(".//{*}text")
    }
    viewer.locator(".rn-stage").click(position=at["Gavroche, Enjolras"])
    expect(viewer.locator("[aria-expanded=true]")).to_contain_text("Gavroche, Enjolras")
    viewer.get_by_label("Search the members").fill("CHILD")
    expect(viewer.locator(".rn-members button:visible")).to_have_text(["Child1", "Child2"])
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    press(viewer, "Copy 2")
    expect(viewer.get_by_text("Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == "Child1\nChild2"

    viewer.get_by_label("Find a node by name").fill("valjean")
    expect(viewer.locator(".rn-node")).to_contain_text("Degree36")
    expect(viewer.locator(".rn-node .rn-short:not(.rn-offer)").first).to_have_text(
        re.compile("Cosette.*31")
    )

    before = viewer.locator("canvas").evaluate("canvas => canvas.toDataURL()")
    with figure_options(page) as options:
        options.get_by_label("Layout").select_option("Forces")
    expect(viewer.locator(".rn-foot [aria-live]")).to_have_text("")
    settle(page)
    assert viewer.locator("canvas").evaluate("canvas => canvas.toDataURL()") != before


def test_labels_never_overlap_and_the_link_restores_the_level(visit):
    page = visit("/communities?sample=lfr-small&level=1&seed=4")
    found = rc.recommend(
        rc.lfr(300, 0.3, average_degree=8, max_degree=14, min_community=10, max_community=16),
        seed=4,
    )
    viewer = view(page, "answer")
    expect(listed(viewer)).to_have_count(len(found.levels[0].partition.sizes))
    assert "level=1" in page.url
    expect(viewer.locator(".rn-verdict")).to_have_text(found.levels[0].summary)
    press(viewer, "The numbers")
    expect(viewer.get_by_text(found.levels[0].details)).to_be_visible()
    viewer.get_by_label(SLIDER).fill(str(found.levels.index(found.broad)))
    expect(viewer.locator(".rn-verdict")).to_have_text(found.broad.summary)
    press(viewer, "Recommended")
    expect(listed(viewer)).to_have_count(len(found.partition.sizes))
    page.wait_for_url(lambda url: "level" not in url)

    press(viewer, "Zoom in")
    press(viewer, "Zoom in")
    settle(page)
    reader = page.context.new_page()
    reader.set_content(picture(page).decode())
    boxes = reader.locator("svg svg text").evaluate_all(
        "all => all.map(x => x.getBoundingClientRect().toJSON())"
    )
    assert len(boxes) > 30
    for a, b in itertools.combinations(boxes, 2):
        assert (
            min(
                a["right"] - b["left"],
                b["right"] - a["left"],
                a["bottom"] - b["top"],
                b["bottom"] - a["top"],
            )
            < 0.5
        )


def test_the_page_works_by_keyboard_on_a_phone(visit):
    page = visit("/communities?sample=les-miserables", viewport={"width": 390, "height": 844})
    viewer, keys = view(page, "answer"), page.keyboard
    assert page.get_by_test_id("stMain").evaluate("x => x.scrollWidth") <= 390
    viewer.get_by_label(SLIDER).focus()
    keys.press("ArrowRight")
    expect(listed(viewer)).to_have_count(8)
    for key in (*["Tab"] * 6, "Enter", "Tab", "Control+a"):
        keys.press(key)
    keys.type("Heroes")
    expect(listed(viewer).first).to_have_text("Heroes")
    for key in (*["Tab"] * 7, "Enter"):
        keys.press(key)
    expect(viewer.locator(".rn-node dd").first).to_have_text("Heroes")
    keys.press("m")
    keys.type("gavr\n")
    expect(viewer.locator(".rn-node dd").first).to_contain_text("Gavroche")
    settle(page)
    keys.press("Control+z")
    settle(page)
    expect(viewer.locator(".rn-node dd").first).to_have_text("Heroes")
    keys.press("Escape")
    expect(viewer.locator(".rn-node")).to_be_hidden()
    viewer.get_by_role("button", name="Nodes", exact=True).press("Enter")
    expect(viewer.locator(".rn-list .rn-row").first).to_contain_text("Valjean")


def test_awkward_names_stay_text_on_the_page_and_in_its_report(visit, browser, tmp_path):
    graph = nx.Graph()
    for name in (name for name in AWKWARD if name.isprintable()):
        members = [name, *(f"{i} {name}" for i in range(4))]
        graph.add_nodes_from(members, **{AWKWARD[0]: name})
        graph.add_edges_from([*itertools.combinations(members, 2), (name, AWKWARD[0])])
    graph.remove_edge(AWKWARD[0], AWKWARD[0])
    nx.write_gexf(graph, path := tmp_path / "odd.gexf")

    def reads_as_text(page, renamed=frozenset()):
        viewer = page.locator(".rn-communities")
        expect(listed(viewer)).to_have_count(7)
        assert set(listed(viewer).all_text_contents()) >= set(AWKWARD[1:6]) - renamed
        with figure_options(page) as options:
            for menu in ("Colour", "Labels"):
                options.get_by_label(menu, exact=True).select_option(AWKWARD[0])
        expect(viewer.locator(".rn-legend")).to_contain_text(AWKWARD[1])
        for tab in ("Unsure", "Links", "Nodes", "Attributes", "Communities"):
            press(viewer.locator(".rn-tabs"), tab)
            expect(viewer.get_by_text("Counting…")).to_have_count(0)
            viewer.get_by_label("Find a node by name").fill("")
            viewer.get_by_label("Find a node by name").fill(AWKWARD[0])
            assert viewer.locator(".rn-node b").text_content() == AWKWARD[0]
            assert page.evaluate("s => document.querySelectorAll(s).length", LIVE_MARKUP) == 0
        assert AWKWARD[1] in ET.fromstring(picture(page)).itertext()

    page = visit("/communities")
    upload(page, path)
    reads_as_text(page)
    renamed = {listed(page).first.text_content()}
    listed(page).first.click()
    page.get_by_label("Name of the community").fill(mine := "</script><img src=x onerror=alert(4)>")
    page.get_by_label("Name of the community").press("Enter")
    settle(page)
    (report := tmp_path / "report.html").write_bytes(exported(page, "Report (HTML)"))

    reader = Watched(browser, tmp_path.as_uri(), offline=True)
    reader.page.goto(report.as_uri())
    reads_as_text(reader.page, renamed)
    assert mine in listed(reader.page).all_text_contents()
    listed(reader.page).first.click()
    editing = re.compile("Undo|Lasso|Move|Merge|Split|Go inside")
    assert not reader.page.get_by_role("button", name=editing).count()
    reader.context.close()
    assert not reader.faults
