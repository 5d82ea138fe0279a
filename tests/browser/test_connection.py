"""Work outlasts a dropped connection, and is freed once its page cannot come back."""

import json
import os
import sys
import time
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.browser.driving import Watched, download, enter, press, serving, settle, upload
from tests.browser.relay import Relay
from tests.browser.test_experiments import open_experiments, rows
from tests.browser.test_explore import counts_of, status


@pytest.fixture
def relay(server):
    with closing(Relay(urlsplit(server.url).port)) as relay:
        yield relay


@pytest.fixture
def visit(browser, relay):
    """Through the relay. The page logs errors while it is cut off, so they fail nothing."""
    watched = Watched(browser, relay.url)

    def open_page(address):
        watched.page.goto(relay.url + address)
        settle(watched.page)
        return watched.page

    yield open_page
    watched.context.close()


def cut_until_reconnected(page, relay):
    with page.expect_websocket():
        relay.cut()


def test_the_launcher_prints_and_opens_its_own_address(server, visit):
    visit("/?sample=house")
    assert f"RNBRW Explorer is at {server.url}" in server.output
    assert f"Opened {server.url}" in server.output


def test_a_walk_goes_on_through_a_dropped_connection(visit, relay):
    page = visit("/?sample=house&seed=3&walkers=1000")
    enter(page, "Walkers", 30_000_000)  # too many for the page to start again unasked
    expect(page.get_by_text("Press Run to start")).to_be_visible()
    press(page, "Run")
    expect(page.get_by_text("Walking:")).to_be_visible()
    cut_until_reconnected(page, relay)
    expect(status(page)).to_contain_text("Finished: 30,000,000 walkers")
    settle(page)
    expected = rc.estimate(rc.house(), 30_000_000, seed=3)
    assert counts_of(download(page, "Weights (CSV)")) == expected.counts.tolist()


def test_an_experiment_goes_on_through_a_dropped_connection(visit, relay):
    page = open_experiments(visit, Mixing="0.2,0.3", Graphs="1")
    press(page, "Run")
    expect(page.get_by_text("Running:")).to_be_visible()
    cut_until_reconnected(page, relay)
    expect(page.get_by_text("Finished: 18 of 18 cells")).to_be_visible()
    assert [row["status"] for row in rows(page)] == ["done"] * 18


def test_a_download_clicked_during_a_rerun_arrives(visit, relay):
    page = visit("/?sample=house&walkers=1000")
    relay.flowing.clear()
    enter(page, "Seed", 1)
    press(page, "Download")
    page.wait_for_timeout(3000)  # the server ends its rerun, and the page keeps the old button
    with page.expect_download(timeout=20_000) as pending:
        press(page, "Weights (CSV)")
        relay.flowing.set()
    expected = rc.estimate(rc.house(), 1000).counts.tolist()
    assert counts_of(Path(pending.value.path()).read_bytes()) == expected


# The launcher, with a thread that reports what the server holds and never collects anything.
REPORTING = """
import gc, json, sys, threading, time
from rnbrw_app.cli import main

def report():
    while True:
        time.sleep(0.5)
        # In one step, since another thread fails if a tuple that it is filling is held here.
        kinds = [kind.__name__ for kind in list(map(type, gc.get_objects()))]
        held = {kind: kinds.count(kind) for kind in ("Visitor", "FileContent", "UploadedFileRec")}
        held["jobs"] = sum(thread.name == "rnbrw-job" for thread in threading.enumerate())
        print("Held", json.dumps(held), flush=True)

gc.disable()
threading.Thread(target=report, daemon=True).start()
main(sys.argv[1:])
"""


def held(server):
    lines = [line for line in server.output.splitlines() if line.startswith("Held {")]
    return json.loads(lines[-1].removeprefix("Held"))


def test_a_visitor_who_has_left_is_freed_with_their_run_and_their_upload(browser, tmp_path):
    (file := tmp_path / "edges.csv").write_text("a,b\nb,c\nc,a\n")
    command = (sys.executable, "-c", REPORTING, "app", "--port={port}")
    env = {**os.environ, "STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "3"}
    with serving(command, env=env) as server:
        visitor = Watched(browser, server.url)
        visitor.page.goto(f"{server.url}/?sample=house")
        settle(visitor.page)
        upload(visitor.page, file)
        enter(visitor.page, "Walkers", 2_000_000_000)
        expect(visitor.page.get_by_text("Press Run to start")).to_be_visible()
        press(visitor.page, "Run")
        expect(visitor.page.get_by_text("Walking:")).to_be_visible()
        visitor.page.wait_for_timeout(1500)
        assert all(held(server).values())
        visitor.context.close()
        deadline = time.monotonic() + 25
        while any(held(server).values()) and time.monotonic() < deadline:
            time.sleep(0.2)
        assert not any(held(server).values()), held(server)
        assert not server.faults, server.output
