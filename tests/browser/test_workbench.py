"""Correcting an answer, keeping it and coming back to it, in a real browser."""

import io
import xml.etree.ElementTree as ET

import networkx as nx
import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from rnbrw_app.web import asset_text
from tests.browser.driving import (
    PATIENCE_MS,
    Watched,
    enter,
    exported,
    figure_options,
    picture,
    press,
    saving,
    serving,
    settle,
    swipe,
    unfold,
    upload,
    view,
)
from tests.browser.test_communities import listed, rows_of
from tests.projects.test_project_file import STORED

WALL = "=The <b>Wall</b>"


def homes(page):
    return {row["node"]: row["community_name"] for row in rows_of(exported(page, "Members (CSV)"))}


def select(page, name):
    page.get_by_label("Find a node by name").fill(name)


def open_card(page, name):
    listed(page).filter(has_text=name).first.click()


def choose_community(page, button, name):
    press(page, button)
    page.keyboard.type(f"{name}\n")
    settle(page)


def test_the_whole_journey_loses_nothing(browser, visit, test_data, tmp_path):
    path = test_data / "formats/gephi_csv/got-edges.csv"
    with serving() as first:
        desk = Watched(browser, first.url)
        page = desk.page
        page.goto(f"{first.url}/communities")
        upload(page, path)
        press(page, "Steer the answer")
        enter(page, "Number of communities", 7)
        expect(listed(page)).to_have_count(7)
        page.keyboard.press("Escape")

        open_card(page, "Jon")
        page.get_by_label("Name of the community").fill(WALL)
        select(page, "Stannis")
        choose_community(page, "Move to…", "wall")
        expect(page.locator(".rn-verdict")).to_contain_text("1 node placed by you. Its score fell")
        names = listed(page).all_text_contents()
        open_card(page, "Robb")
        choose_community(page, "Merge with…", "arya")
        expect(listed(page)).to_have_count(6)
        press(page, "Undo")
        settle(page)
        expect(listed(page)).to_have_text(names)
        before = homes(page)
        assert before["Stannis"] == before["Jon"] == f"'{WALL}" and len(set(before.values())) == 7

        open_card(page, WALL)
        press(page, "Go inside")
        expect(page.locator(".rn-trail")).to_have_text(f"Whole network›{WALL}")
        inner = listed(page).all_text_contents()
        assert len(inner) > 1
        settle(page)
        page.reload()
        expect(page.locator(".rn-trail b")).to_have_text(WALL)
        expect(listed(page)).to_have_text(inner)
        settle(page)
        assert not desk.faults and not first.faults

    with serving(port=first.port) as second:  # the open page reconnects by itself
        page.locator(".rn-trail button").dispatch_event("click")  # perhaps before it has
        expect(listed(page)).to_have_text(names)
        settle(page)
        page.close()
        page = desk.context.new_page()  # as after a closed browser, at the app's bare address
        page.goto(second.url)
        expect(page.locator(".rn-heading h1")).to_have_text("got-edges.csv")
        settle(page)
        page.get_by_role("link", name="Communities", exact=True).click()
        expect(listed(page)).to_have_text(names)
        press(page, "Steer the answer")
        expect(page.get_by_role("spinbutton", name="Number of communities")).to_have_value("7")
        page.keyboard.press("Escape")
        (saved := tmp_path / "got.rnbrw").write_bytes(exported(page, "Project file"))
        address = page.url.removeprefix(second.url)
        desk.context.close()

        page = visit(address, at=second.url)
        assert "got-edges" not in page.locator("body").inner_text()
        upload(page, saved)
        assert homes(page) == before
        press(page, "Redo")
        expect(listed(page)).to_have_count(6)
        press(page, "Undo")
        settle(page)

        lines = [x for x in path.read_text().splitlines() if "Orell" not in x and "Irri" not in x]
        lines += [f"Irri,{name},20" for name in ("Jon", "Samwell", "Mance")] + ["Hot Pie,Arya,9"]
        (newer := tmp_path / "got-2.csv").write_text("\n".join(lines))
        press(page, "Save and export")
        page.get_by_role("tab", name="Newer data").click()
        page.get_by_test_id("stPopoverBody").locator("input").set_input_files(newer)
        expect(page.locator(".rn-verdict")).to_contain_text(
            "Since got-edges.csv, 1 node joined, 1 node left and 1 node moved."
        )
        settle(page)
        page.keyboard.press("Escape")
        expect(page.locator(".rn-changes")).to_contain_text(f"MovedIrri {WALL}from Daenerys")
        expect(view(page, "flows")).to_contain_text(WALL)
        for_gephi = nx.read_gexf(io.BytesIO(exported(page, "GEXF (Gephi)"))).nodes
        assert [x for x in for_gephi if for_gephi[x]["placed_by_user"]] == ["Stannis"]
        assert {for_gephi[x]["community_name"] for x in ("Jon", "Stannis", "Irri")} == {WALL}
        after = homes(page)
        stayed = [x for x in before if x not in ("Orell", "Irri")]
        assert rc.ami([before[x] for x in stayed], [after[x] for x in stayed]) == 1
        assert not second.faults, second.output


def drawn(page):
    """Where each node and each name is on the page."""
    box, drawing = page.locator(".rn-stage").bounding_box(), ET.fromstring(picture(page))
    places = {x.text: (x.get("x"), x.get("y")) for x in drawing.iterfind(".//{*}svg//{*}text")}
    for mark in drawing.iterfind(".//{*}path[{*}title]"):
        places[mark[0].text] = mark.get("transform")[10:].partition(")")[0].split()
    return {name: (box["x"] + float(x), box["y"] + float(y)) for name, (x, y) in places.items()}


def drag(page, *points):
    page.mouse.move(*points[0])
    page.mouse.down()
    for point in points[1:]:
        page.mouse.move(*point, steps=3)
    page.mouse.up()
    settle(page)


def test_a_finger_lassoes_and_moves_nodes(visit):
    page = visit("/communities?sample=les-miserables", has_touch=True)
    at = drawn(page)
    page.get_by_role("button", name="Lasso").tap()
    x, y = at["Valjean"]
    swipe(page, (x - 15, y - 15), (x - 15, y + 15), (x + 15, y + 15), (x + 15, y - 15))
    expect(page.locator(".rn-node")).to_contain_text("Valjean")
    swipe(page, at["Fantine"], at["Gavroche"])
    expect(page.locator(".rn-node")).to_contain_text("Placedby you")


def test_the_mouse_moves_and_lassoes_nodes_and_the_figure_is_kept(visit):
    page = visit("/communities?sample=les-miserables", color_scheme="dark")
    at = drawn(page)
    drag(page, at["Fantine"], at["Gavroche"])
    expect(page.locator(".rn-node")).to_contain_text("Placedby you")
    press(page, "Let the others follow")
    expect(page.locator(".rn-said")).to_contain_text("follow")
    for _ in range(2):
        press(page, "Undo")
    settle(page)

    press(page, "Lasso")
    (x, y), reach = at["Valjean"], 6
    drag(
        page,
        (x - reach, y - reach),
        (x + reach, y - reach),
        (x + reach, y + reach),
        (x - reach, y + reach),
    )
    page.keyboard.down("Shift")
    page.mouse.click(*at["Enjolras"])
    page.keyboard.up("Shift")
    expect(page.locator(".rn-node .rn-members button:visible")).to_have_text(
        ["Valjean", "Enjolras"]
    )
    stage = page.locator(".rn-stage").bounding_box()
    drag(page, at["Valjean"], (stage["x"] + stage["width"] - 40, stage["y"] + 20))
    expect(listed(page).filter(has_text="Valjean, Enjolras")).to_have_count(1)

    x, y = drawn(page)["Marius"]
    drag(page, (x, y), (x + 14, y))
    assert drawn(page)["Marius"] == pytest.approx((x + 14, y), abs=1)
    open_card(page, "Valjean, Enjolras")
    page.get_by_label("Colour of the community").fill("#123456")
    with figure_options(page) as options:
        options.get_by_label("Title").fill("Paris <1832>")
        options.get_by_label("Edge width by weight").check()
    settle(page)
    figure = picture(page)
    texts = ET.fromstring(figure)
    assert texts[0].get("fill") == "#ffffff" and "Paris <1832>" in texts.itertext()
    assert b"#123456" in figure and len({x.get("stroke-width") for x in texts.iter()}) > 6
    page.reload()
    settle(page)
    assert picture(page) == figure

    with saving(page, "Project") as panel:
        expect(panel).to_contain_text("kept in this browser")
        unfold(panel, "Forget")
        press(panel, "Forget all my work")
        expect(listed(page)).to_have_count(7)
    settle(page)
    page.reload()
    expect(page.locator(".rn-verdict")).to_contain_text("Found 7 communities")


FULL = """
const put = IDBObjectStore.prototype.put;
IDBObjectStore.prototype.put = function (...values) {
  if (window.isFull) throw new DOMException("No room", "QuotaExceededError");
  return put.apply(this, values);
};
window.isFull = false;
"""


def test_a_bad_file_leaves_the_work_and_storage_that_fails_is_said_to(visit, tmp_path):
    page = visit("/communities")
    page.evaluate(FULL)
    upload(page, STORED)
    expect(listed(page).first).to_have_text("<b>Zoë</b>")
    names = listed(page).all_text_contents()
    (cut := tmp_path / "cut.rnbrw").write_bytes(STORED.read_bytes()[:2000])
    upload(page, cut)
    expect(page.get_by_test_id("stAlert")).to_contain_text("damaged or cut short")
    expect(listed(page)).to_have_text(names)

    warning = page.get_by_text("Your work is not being kept")
    for script, cause in (
        ("window.isFull = true", "storage is full"),
        ("window.isFull = false", None),
        (
            "indexedDB.open = () => { throw new DOMException('Off', 'SecurityError'); }; 0",
            "does not let",
        ),
    ):
        page.evaluate(script)
        press(page.locator(".rn-history"), "Undo" if cause else "Redo")
        settle(page)
        expect(warning.first).to_contain_text(cause) if cause else expect(warning).to_have_count(0)


HEAR_AFTER_FORGETTING = """async () => {
  await import("/web/bridge/keeper.js");
  const { lineOf } = await import("/web/bridge/channel.js");
  const hear = (line, data, transmit) => {
    lineOf(line).disconnect(document);
    lineOf(line).outbox = [];
    lineOf(line).connect(document, transmit, { time: 1, data });
  };
  const ask = async (session, forget) => {
    const request = { session, isExpected: true, open: null, forget };
    const { messages } = await new Promise((transmit) => hear("keeper", request, transmit));
    return messages[0].body.listed.map((each) => each.title);
  };
  const [nothing, all] = [{ time: 0, ids: [] }, { time: 3, ids: ["a"] }];
  const record = { id: "a", digest: "d", title: "Old", work: "edits", hasEdits: true, time: 1 };
  hear("kept data", { digest: "d", text: "graph" });
  hear("kept record", record);
  const lists = [await ask("a", nothing), await ask("b", all)];
  hear("kept record", { ...record, time: 2 });
  lists.push(await ask("c", all));
  hear("kept record", { ...record, title: "New", time: 6 });
  return [...lists, await ask("d", all)];
}"""


def test_forgotten_work_stays_forgotten_when_streamlit_mounts_it_again(browser, server):
    def serve(route):
        script = asset_text(route.request.url.removeprefix(f"{server.url}/"))
        route.fulfill(body=script, content_type="text/javascript")

    with browser.new_page() as page:
        page.goto(f"{server.url}/_stcore/health")
        page.route("**/web/bridge/*.js", serve)
        assert page.evaluate(HEAR_AFTER_FORGETTING) == [["Old"], [], [], ["New"]]


KEPT_RECORDS = """async (changes) => {
  const resultOf = (x) => new Promise((done) => (x.onsuccess = () => done(x.result)));
  const database = await resultOf(indexedDB.open("rnbrw-explorer"));
  const store = database.transaction("records", "readwrite").objectStore("records");
  const all = await resultOf(store.getAll());
  if (changes) await resultOf(store.put({ ...all[0], ...changes }, all[0].id));
  return all;
}"""


def test_kept_work_that_cannot_be_opened_stays_as_a_copy(visit, server):
    def merge_two():
        open_card(page, first)
        choose_community(page, "Merge with…", second)

    page = visit("/communities?sample=karate")
    first, second, *_ = listed(page).all_text_contents()
    merge_two()
    for _ in range(PATIENCE_MS // 100):
        if any(x["hasEdits"] for x in page.evaluate(KEPT_RECORDS)):
            break
        page.wait_for_timeout(100)
    page.goto(f"{server.url}/_stcore/health")  # where nothing of ours writes
    assert [x["hasEdits"] for x in page.evaluate(KEPT_RECORDS, {"work": "AAAA"})] == [True]
    page.goto(f"{server.url}/communities?sample=karate")
    expect(page.get_by_test_id("stAlert")).to_contain_text("The kept work could not be opened.")
    settle(page)
    merge_two()
    press(page.locator(".rn-history"), "Undo")
    settle(page)
    kept = [(x["title"].endswith("earlier copy"), x["work"]) for x in page.evaluate(KEPT_RECORDS)]
    assert [(is_copy, work == "AAAA") for is_copy, work in kept] == [(False, False), (True, True)]
