"""Data that is not yet a sparse graph, and tables that could be read in two ways."""

import csv
import io

import networkx as nx
import numpy as np
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import exported, press, settle, upload, view
from tests.formats.test_readings import TWO_WAYS


def members(page):
    rows = csv.DictReader(io.StringIO(exported(page, "Members (CSV)").decode()))
    return {row["node"]: row["community"] for row in rows}


def test_a_correlation_matrix_gives_its_planted_groups(visit, tmp_path):
    rng, groups = np.random.default_rng(0), np.repeat(np.arange(4), 15)
    series = rng.normal(size=(4, 200))[groups] + rng.normal(size=(60, 200))
    np.savetxt(path := tmp_path / "correlations.txt", np.corrcoef(series))
    page = visit("/communities")
    upload(page, path)
    expect(page.get_by_text("nearly complete: 100% of all pairs")).to_be_visible()
    press(page, "Keep each node's 10 strongest edges")
    expect(page.get_by_text("Before: 60 nodes and 1,770 edges")).to_be_visible()
    settle(page)
    expect(page.get_by_text("nearly complete")).to_have_count(0)
    assert rc.nmi(members(page), {str(k + 1): x for k, x in enumerate(groups)}) == 1
    assert b"prepared=negative=drop, strongest=10" in exported(page, "GEXF (Gephi)")


def test_a_two_mode_table_is_projected(visit, tmp_path):
    women = nx.davis_southern_women_graph()
    rows, columns = women.graph["top"], women.graph["bottom"]
    table = [["name", *columns], *([x, *(int(y in women[x]) for y in columns)] for x in rows)]
    (path := tmp_path / "events.csv").write_text("\n".join(",".join(map(str, x)) for x in table))
    page = visit("/communities")
    upload(page, path)
    press(page, 'Project onto "Evelyn')
    expect(page.get_by_text("After: 18 nodes and 139 edges")).to_be_visible()
    settle(page)
    assert list(members(page)) == rows

    page.get_by_role("link", name="Explore").click()
    expect(page.get_by_test_id("stMain")).to_contain_text("18 nodes")
    view(page, "weights")
    press(page, "Undo the steps")
    expect(page.get_by_text("The graph is two-mode")).to_be_visible()


def test_close_readings_stand_side_by_side_and_take_one_click(visit, tmp_path):
    (path := tmp_path / "two.csv").write_text(TWO_WAYS)
    page = visit("/communities")
    upload(page, path)
    assert sorted(members(page)) == list("abcd")
    first, other = (page.get_by_role("button", name=x) for x in ("Shown below", "Read it this way"))
    assert first.bounding_box()["y"] == other.first.bounding_box()["y"]
    pictures = page.get_by_role("img", name="The graph that this reading gives")
    assert pictures.count() > 1 and pictures.first.evaluate("x => x.naturalWidth")
    other.first.click()
    settle(page)
    assert sorted(members(page)) == list("vwxyz")
    expect(first).to_have_count(1)
