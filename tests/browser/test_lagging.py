"""A slow browser sends its next request before it has seen the answer to the last."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from tests.browser.driving import PATIENCE_MS, Watched, enter, press, settle, unfold


class SlowPage:
    """A page from which the server's messages can be held back."""

    def __init__(self, page, url):
        self.page, self.url, self.backlog = page, url, []
        page.route_web_socket("**/stream", self._connect)

    def _connect(self, socket):
        self._socket, self._server = socket, socket.connect_to_server()

    def open(self, address):
        self.page.goto(self.url + address)
        settle(self.page)
        return self.page

    @contextmanager
    def lagging(self):
        self._server.on_message(lambda message: self.backlog.append(message))
        yield
        self._server.on_message(self._socket.send)
        for message in self.backlog:
            self._socket.send(message)

    def ask(self, action, *arguments):
        """Act on the page, and wait until the server has answered."""
        before = len(self.backlog)
        action(self.page, *arguments)
        for _ in range(PATIENCE_MS // 100):
            if any(x.HasField("script_finished") for x in self.held(before)):
                return
            self.page.wait_for_timeout(100)
        raise TimeoutError("The server has not answered.")

    def held(self, start=0):
        return map(ForwardMsg.FromString, self.backlog[start:])


@pytest.fixture
def slow(browser, server):
    watched = Watched(browser, server.url)
    yield SlowPage(watched.page, server.url)
    watched.context.close()
    assert not watched.faults


def test_it_can_return_to_a_picture_that_it_drops_while_it_catches_up(slow):
    page = slow.open("/?generator=lfr&n=200&layout=circle")
    with slow.lagging():
        for nodes in (201, 202, 203, 204, 200):
            slow.ask(enter, "Nodes", nodes)
    enter(page, "Walkers", 5000)
    press(page, "Run")
    expect(page.get_by_text("Finished: 5,000 walkers")).to_be_visible()
    assert any(message.ref_hash for message in slow.held())


def test_its_next_click_does_not_take_the_last_one_back_but_a_choice_does(slow):
    page = slow.open("/?sample=karate&strongest=2")
    with slow.lagging():
        slow.ask(press, "Undo the steps")
        slow.ask(press, "Run")
    settle(page)
    expect(page.locator(".rn-heading")).to_contain_text("78 edges")
    assert "strongest" not in page.url

    unfold(page, "Prepare the graph")
    field = page.locator('[class*="st-key-strongest"] input')
    expect(field).to_have_value("")
    field.fill("2")
    field.press("Enter")
    expect(page.get_by_text("Before: 34 nodes and 78 edges")).to_be_visible()
