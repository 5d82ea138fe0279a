"""The main job, in a real browser against the real app."""

import csv
import io
import re
import subprocess

import networkx as nx
import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import (
    COMMAND,
    choose,
    download,
    enter,
    give_role,
    press,
    settle,
    show_the_reading,
    upload,
    view,
)

# The number of points on the first line of the plot, each time that it changes; and whether the
# plot is ever built anew, which is what flickers.
WATCH_PLOT = """() => {
  const find = () => document.querySelector(".st-key-estimates .js-plotly-plot");
  const first = find();
  window.seen = { lengths: [], rebuilt: false };
  setInterval(() => {
    seen.rebuilt ||= find() !== first;
    const length = first.data?.[1].x.length;
    if (length !== seen.lengths.at(-1)) seen.lengths.push(length);
  }, 20);
}"""
WATCH_PLACE = """(stage) => {
  window.places = new Set();
  setInterval(() => places.add(Math.round(stage.getBoundingClientRect().top)), 10);
}"""
HUES = """(canvas) => {
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  const hues = new Set();
  for (let i = 0; i < data.length; i += 4) {
    const [r, g, b, alpha] = data.slice(i, i + 4);
    const isColoured = Math.max(r, g, b) - Math.min(r, g, b) > 40;
    if (alpha > 200 && isColoured) hues.add([r >> 5, g >> 5, b >> 5].join());
  }
  return hues.size;
}"""


def status(page):
    return page.get_by_text(re.compile("^(Finished|Stopped):"))


def counts_of(weights_csv):
    return [int(row["count"]) for row in csv.DictReader(io.StringIO(weights_csv.decode()))]


def test_a_run_grows_its_plot_and_ends_in_a_coloured_network_and_four_partitions(visit):
    page = visit()
    expect(page.locator(".rn-verdict")).to_contain_text("the weights helped Louvain")
    page.evaluate(WATCH_PLOT)
    press(page, "Run")
    expect(page.locator(".rn-verdict")).to_contain_text("The verdict follows")
    settle(page)

    seen = page.evaluate("seen")
    growth = seen["lengths"][1:]
    assert len(growth) > 3
    assert growth == sorted(growth)
    assert not seen["rebuilt"]
    assert view(page, "weights").locator("canvas").evaluate(HUES) >= 5
    expect(view(page, "weights").locator(".rn-legend")).to_contain_text("Weight")
    panels = view(page, "partitions")
    titles = ["Known", "Louvain", "RNBRW + Louvain", "CNM", "RNBRW + CNM"]
    expect(panels.locator("figcaption b")).to_have_text(titles)
    assert [canvas.evaluate(HUES) >= 5 for canvas in panels.locator("canvas").all()] == [True] * 5


def test_stop_keeps_what_is_on_screen_and_continue_ends_like_an_unbroken_run(visit):
    page = visit("/?sample=house&seed=3&walkers=1000")
    enter(page, "Walkers", 3_000_000)
    expect(status(page)).to_contain_text("Finished: 3,000,000 walkers")
    press(page, "Run")
    expect(page.get_by_text("Walking:")).to_be_visible()
    press(page, "Stop")
    settle(page)
    stopped_at = int(re.search(r"Stopped: ([\d,]+)", status(page).inner_text())[1].replace(",", ""))
    assert stopped_at < 3_000_000
    expect(page.get_by_label("Walkers", exact=True)).to_have_value(str(stopped_at))
    expected = rc.estimate(rc.house(), stopped_at, seed=3)
    assert counts_of(download(page, "Weights (CSV)")) == expected.counts.tolist()

    press(page, "Continue")
    expect(status(page)).to_contain_text("Finished: 3,000,000 walkers")
    settle(page)
    expected = rc.estimate(rc.house(), 3_000_000, seed=3)
    assert counts_of(download(page, "Weights (CSV)")) == expected.counts.tolist()


def test_an_upload_gives_the_bytes_that_the_command_gives(visit, test_data):
    folder = test_data / "networks" / "football"
    page = visit()
    upload(page, folder / "edges.tsv", folder / "truth.tsv")
    enter(page, "Seed", 5)
    expect(status(page)).to_contain_text("Seed 5")
    settle(page)
    expect(page.locator(".rn-heading")).to_contain_text("115 nodes · 613 edges · 19 known")
    for button, command in (("Weights (CSV)", "weights"), ("Partitions (CSV)", "communities")):
        line = [*COMMAND, command, folder / "edges.tsv", "--seed=5"]
        printed = subprocess.run(line, capture_output=True, check=True).stdout
        if command == "weights":
            assert download(page, button) == printed
        else:
            rows = [row.split(b",") for row in download(page, button).splitlines()[1:]]
            assert [row[0] + b"," + row[2] for row in rows] == printed.splitlines()[1:]


def test_a_semicolon_table_with_a_title_takes_another_column_and_goes_to_gephi(visit, tmp_path):
    table = tmp_path / "staff.csv"
    table.write_text(
        "Who works with whom\n\nFrom;To;Mentor;Weight\n"
        "Ada;Bo;Cy;0,5\nBo;Cy;Dé;1,5\nCy;Ada;Dé;2\nDé;Ada;Ada;1\n",
        encoding="cp1252",
    )
    page = visit()
    upload(page, table)
    expect(page.get_by_text('links "From" to "To", and "Weight" is the strength')).to_be_visible()
    show_the_reading(page)
    expect(page.get_by_role("combobox", name="Separator")).to_have_value("Semicolon")
    give_role(page, "Mentor", "To")
    expect(page.get_by_text('links "From" to "Mentor"')).to_be_visible()
    settle(page)
    press(page, "Run")
    expect(page.get_by_text("Walking:")).to_be_visible()
    settle(page)
    graph = nx.read_gexf(io.BytesIO(download(page, "GEXF")))
    graph = nx.relabel_nodes(graph, dict(graph.nodes(data="label")))
    expected = [("Ada", "Cy"), ("Bo", "Dé"), ("Cy", "Dé"), ("Dé", "Ada")]
    assert nx.utils.edges_equal(graph.edges, expected)
    assert graph.edges["Bo", "Dé"]["weight"] == pytest.approx(0)  # a bridge
    assert set(graph.nodes["Ada"]["viz"]) >= {"position", "color"}


def test_bad_input_is_explained_and_the_earlier_result_stays(visit, tmp_path):
    page = visit("/?sample=karate")
    verdict = page.locator(".rn-verdict").inner_text()
    assert "Against the known communities" in verdict

    def is_refused(words):
        settle(page)
        expect(page.get_by_role("alert").first).to_contain_text(words)
        expect(page.locator(".rn-heading h1")).to_have_text("Karate club")
        expect(page.locator(".rn-verdict")).to_have_text(verdict)

    enter(page, "Walkers", 0)
    is_refused("walkers must be at least 1")
    for name, content in (("empty.csv", b""), ("picture.csv", b"\x89PNG\r\n\x1a\n" + bytes(99))):
        (tmp_path / name).write_bytes(content)
        upload(page, tmp_path / name)
        is_refused(name)

    page = visit("/?generator=lfr&n=200")
    enter(page, "Largest community", 20)
    expect(page.get_by_role("alert")).to_contain_text("Raise that to at least 36")
    expect(page.locator(".rn-verdict")).to_be_visible()


@pytest.mark.parametrize(("text", "words"), [("a b", "single edge"), ("a b\nb c\nx y", "forest")])
def test_a_pasted_graph_without_cycles_is_explained(visit, text, words):
    page = visit("/?sample=house")
    page.get_by_role("radio", name="Upload").click()
    page.get_by_text("Or paste the edges").click()
    page.get_by_label("One edge a line").fill(text)
    page.get_by_label("One edge a line").press("Control+Enter")
    expect(page.get_by_role("alert")).to_contain_text(words)
    expect(page.locator(".rn-verdict")).to_contain_text("nothing changed")
    settle(page)


def test_a_graph_too_large_to_draw_gets_numbers_plots_downloads_and_its_largest_communities(visit):
    page = visit("/?generator=lfr&n=20100&average_degree=4&max_degree=12")
    expect(page.get_by_text("this graph is too large to draw")).to_be_visible()
    view(page, "estimates")
    part = view(page, "part")
    expect(part).to_contain_text("of 20,100 nodes, from the largest communities")
    part.locator("[data-label='2'] > .rn-row").click()
    expect(part.locator(".rn-card")).to_contain_text("Edges inside")
    assert sum(counts_of(download(page, "Weights (CSV)"))) > 300_000


def test_changing_the_graph_mid_run_and_pressing_run_twice_end_in_the_right_result(visit):
    page = visit("/?sample=karate&walkers=2000000000")
    expect(page.get_by_text("Press Run to start")).to_be_visible()
    press(page, "Run")
    expect(page.get_by_text("Walking:")).to_be_visible()
    choose(page, "Sample", "The house")
    expect(page.locator(".rn-heading h1")).to_have_text("The house")
    settle(page)
    expect(page.get_by_label("Walkers", exact=True)).to_have_value("")
    enter(page, "Walkers", 5000)
    press(page, "Run")
    press(page, "Run")
    settle(page)
    expected = rc.estimate(rc.house(), 5000).counts.tolist()
    assert counts_of(download(page, "Weights (CSV)")) == expected
    page.reload()
    settle(page)
    assert counts_of(download(page, "Weights (CSV)")) == expected


def test_the_leaderboard_ranks_the_rivals_and_greys_out_what_is_too_slow(visit):
    page = visit("/?sample=lfr-1000")
    page.get_by_text("Against the rivals").click()
    expect(page.get_by_role("checkbox", name="Edge betweenness")).to_be_disabled()
    press(page, "Rank them")
    rows = page.locator(".st-key-fold-rivals .rn-table").locator("tbody tr")
    expect(rows).to_have_count(12)
    scores = [float(row.locator("td").nth(1).inner_text().split()[0]) for row in rows.all()]
    assert scores == sorted(scores, reverse=True)
    assert sum("Radicchi" in text for text in rows.all_inner_texts()) == 3


def test_the_folded_parts_are_computed_when_they_are_opened(visit):
    page = visit("/?sample=house")
    expect(page.locator(".st-key-error, .st-key-settling, .stDataFrame")).to_have_count(0)
    page.get_by_text("How large is the error?").click()
    expect(view(page, "error")).to_contain_text("True error")
    page.get_by_text("Has the partition settled?").click()
    expect(view(page, "settling")).to_contain_text("Other walks")
    page.get_by_text("Every edge's numbers").click()
    expect(page.get_by_role("region", name="The edges")).to_be_attached()
    press(page, "Run")
    expect(page.get_by_text("Walking:")).to_be_visible()
    settle(page)
    expect(view(page, "settling")).to_contain_text("Other walks")


def test_long_names_leave_the_plot_its_room_straight_after_the_network_on_a_phone(visit, tmp_path):
    edges = rc.lfr(100, max_degree=20).edges
    (path := tmp_path / "long.csv").write_text("".join(f"{u:W>60},{v:W>60}\n" for u, v in edges))
    page = visit("/?sample=house")
    upload(page, path)
    page.set_viewport_size({"width": 390, "height": 844})
    settle(page)
    network, plot = (view(page, key).bounding_box() for key in ("weights", "estimates"))
    assert 0 < plot["y"] - network["y"] - network["height"] < 150
    assert view(page, "estimates").locator(".nsewdrag").bounding_box()["height"] > 240


def test_the_picture_comes_before_the_controls_and_keeps_its_place(visit, server):
    page, held = visit().context.new_page(), []

    def pass_on_only_the_first_request(socket):
        upstream = socket.connect_to_server()

        def hold(request):
            if not held:
                upstream.send(request)
            held.append(request)

        def release():
            socket.on_message(upstream.send)
            for request in held[1:]:
                upstream.send(request)

        socket.on_message(hold)
        page.release = release

    page.route_web_socket("**/stream", pass_on_only_the_first_request)
    page.goto(f"{server.url}/?generator=lfr&n=200&seed=5&layout=circle")
    stage = view(page, "weights").locator(".rn-stage[data-detail=full]")
    stage.evaluate(WATCH_PLACE)
    assert page.get_by_role("spinbutton").count() == 0

    page.release()
    settle(page)
    assert page.evaluate("places.size") == 1
    for label, value in (("Nodes", "200"), ("Seed", "5"), ("Layout", "Circle")):
        expect(page.get_by_label(label, exact=True)).to_have_value(value)


def test_the_zoom_buttons_are_above_a_laptops_fold(visit):
    buttons = visit("/?sample=house").locator(".st-key-weights .rn-buttons")
    expect(buttons).to_be_in_viewport(ratio=1)
