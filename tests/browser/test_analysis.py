"""An analyst's questions, and the figure that answers them, in a real browser."""

import re
import xml.etree.ElementTree as ET
from dataclasses import replace

import networkx as nx
import numpy as np
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import download, press, settle, upload, view
from tests.browser.test_communities import listed

TITLE = "Who talks to whom in the company, and where that differs from the chart on the wall " * 2
SPY = """() => {
  const { fillText, drawImage } = CanvasRenderingContext2D.prototype;
  Object.assign(CanvasRenderingContext2D.prototype, {
    drawImage(...given) { window.written = []; drawImage.apply(this, given); },
    fillText(...given) { window.written?.push(given[0]); fillText.apply(this, given); },
  });
}"""
COVERED = """() => {
  const boxes = (css) => [...document.querySelectorAll(css)].map((x) => x.getBoundingClientRect());
  const covers = (a, x, y) => a.left < x && x < a.right && a.top < y && y < a.bottom;
  const names = boxes("svg svg text");
  return boxes("path:has(title)")
    .filter((dot) => names.some((x) => covers(x, dot.x + dot.width / 2, dot.y + dot.height / 2)));
}"""


def company():
    """Four floors of eight teams of five. Ann is listed on one floor, and works on another."""
    graph = nx.disjoint_union_all([nx.complete_graph(5)] * 32)
    graph.add_edges_from(
        (5 * a + b % 5, 5 * b + a % 5) for a in range(32) for b in range(a) if a // 8 == b // 8
    )
    graph.add_edges_from([(0, 40), (0, 41), (80, 120), (42, 81)])
    nx.set_node_attributes(graph, {x: f"Floor {x // 40}" for x in graph}, "floor")
    graph.add_node("Ann", floor="Floor 2")
    graph.add_edges_from(("Ann", x) for x in (1, 2, 3))
    return graph


def in_floors_and_teams(graph):
    """Whatever the search would make of it."""
    found = rc.recommend(graph)
    floors, teams = (
        replace(
            found.level,
            partition=replace(found.partition, labels=np.r_[np.arange(160) // size, 0]),
            count=160 // size,
        )
        for size in (40, 5)
    )
    return replace(found, levels=(floors, teams), level=teams, broad=floors, fine=None)


def test_from_the_broad_groups_to_their_links_their_misfits_and_a_filtered_figure(visit, tmp_path):
    rc.Project.of(in_floors_and_teams(graph := company())).save(path := tmp_path / "company.rnbrw")
    page = visit("/communities", viewport={"width": 1280, "height": 720})
    upload(page, path)
    viewer = view(page, "answer")
    tabs, card = viewer.locator(".rn-tabs"), viewer.locator(".rn-node")
    expect(viewer.locator(".rn-legend")).to_be_in_viewport(ratio=1)
    expect(viewer.locator(".rn-levels > b")).to_have_text("32 communities in 4 broad ones")
    expect(listed(viewer)).to_have_count(0)
    press(viewer.locator(".rn-list"), "Floor 1")
    expect(listed(viewer)).to_have_count(8)

    press(tabs, "Links")
    press(viewer, "Floor 1 – Floor 0: 2 edges")
    expect(card.locator(".rn-row").first).to_have_text(re.compile("^0 .*2 edges$"))
    press(tabs, "Attributes")
    expect(viewer.locator(".rn-misfit")).to_have_text(
        "Ann in “Floor 2”3 of 3 edges with “Floor 0”, 0 with “Floor 2”"
    )
    press(tabs, "Nodes")
    press(viewer, "Betweenness")
    measured = nx.betweenness_centrality(graph)
    broker = max(measured, key=measured.get)
    expect(viewer.locator("button.rn-cells").first).to_contain_text(f"{measured[broker]:.3g}")

    page.evaluate(SPY)
    press(viewer, "Figure")
    options = viewer.locator(".rn-figure")
    options.get_by_label("Title").fill(TITLE[:120])
    options.get_by_label("Layout").select_option("Forces")
    options.get_by_label("Filter", exact=True).select_option("floor")
    options.get_by_label("Floor 3").check()
    expect(viewer.locator(".rn-legend")).to_contain_text("Only floor: Floor 3.Shown: 40 of 161")
    settle(page)
    expect(viewer.locator(".rn-legend")).to_be_in_viewport(ratio=1)
    title, stage = (viewer.locator(x).bounding_box() for x in (".rn-figure-title", ".rn-stage"))
    assert title["y"] + title["height"] <= stage["y"]

    drawing = ET.fromstring(saved := download(page, "Save as SVG", options))
    labels = [x.text for x in drawing.iterfind(".//{*}svg//{*}text")]
    assert len(labels) > 5 and labels == page.evaluate("window.written")
    assert len(drawing.findall(".//{*}path[{*}title]")) == 40
    assert "Only floor: Floor 3." in drawing.itertext()
    assert " ".join(x.text for x in drawing.iterfind("{*}g/{*}text")) == TITLE[:120].strip()
    page.set_content(saved.decode())
    assert page.evaluate(COVERED) == []
    assert page.locator("svg").first.evaluate(
        "x => [...x.querySelectorAll('text')].every(y => y.getBBox().width < x.width.baseVal.value)"
    )
