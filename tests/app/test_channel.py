"""The server's end of the channel: each good message is handed on once, and no bug is hidden."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rnbrw_app.channel.inbox import Inbox, NotYetError, item_at
from rnbrw_app.channel.messages import MESSAGES
from rnbrw_app.server import visitor
from rnbrw_app.web import asset_text
from rnbrw_app.widgets import channel


def batch(*numbers, sender="a"):
    messages = [{"number": k, "body": {"ends": [k, 0]}} for k in numbers]
    return {"sender": sender, "messages": messages}


def heard_of(inbox, *batches, handle=lambda message: None):
    heard = []

    def note(message):
        handle(message)
        heard.append(message.ends[0])

    for each in batches:
        inbox.receive(each, note)
    return heard


def test_messages_that_come_again_are_handed_on_once_and_in_order():
    inbox = Inbox("cycles")
    assert heard_of(inbox, batch(1), batch(1, 2, 4), batch(2), batch(4, 5)) == [1, 2, 4, 5]
    assert (inbox.sender, inbox.heard) == ("a", 5)


def test_another_sender_counts_from_one():
    assert heard_of(Inbox("cycles"), batch(7), batch(1, sender="b")) == [7, 1]


def test_a_bad_message_is_logged_and_does_not_hold_up_the_next(caplog):
    sent, inbox = batch(1, 2, 3, 4), Inbox("cycles")
    sent["messages"][0]["body"] = {"ends": "no"}
    assert heard_of(inbox, sent, handle=lambda x: item_at("abcd", x.ends[0])) == [2, 3]
    assert inbox.heard == 4 and caplog.text.count("Ignored a message to cycles") == 2


@pytest.mark.parametrize("bug", [KeyError, TypeError, ValueError, IndexError])
def test_a_bug_in_a_handler_is_raised_and_its_message_does_not_come_back(bug):
    def fail(message):
        raise bug

    inbox = Inbox("cycles")
    with pytest.raises(bug):
        inbox.receive(batch(1, 2), fail)
    assert heard_of(inbox, batch(1, 2)) == [2]


def test_a_message_whose_work_goes_on_stays_unheard_with_those_behind_it():
    def second_is_slow(message):
        if message.ends[0] == 2:
            raise NotYetError

    inbox = Inbox("cycles")
    assert heard_of(inbox, batch(1, 2, 3), handle=second_is_slow) == [1]
    assert (inbox.heard, len(inbox.waiting)) == (1, 2)
    assert heard_of(inbox, batch(2, 3)) == [2, 3] and not inbox.waiting


def test_a_batch_for_a_port_that_has_left_the_page_is_passed_over(monkeypatch, caplog):
    callbacks, heard, state = [], [], {}
    monkeypatch.setattr(visitor.st, "session_state", state)
    monkeypatch.setattr(channel, "mount_port", lambda *given: callbacks.append(given[-1]))
    channel.connect("cycles", None, heard.append)
    callbacks[0]()
    assert not heard and "Ignored" not in caplog.text
    state["cycles line"] = {"batch": batch(1)}
    callbacks[0]()
    assert [x.ends for x in heard] == [(1, 0)]


KEYS = st.sampled_from(["do", "ends", "listed", "trouble", "origin", "picture", "depth", "\ud800"])
JSON = st.recursive(
    st.none() | st.integers() | st.floats() | st.sampled_from(["", "move", "draw", "\ud800"]),
    lambda inner: st.lists(inner, max_size=3) | st.dictionaries(KEYS, inner, max_size=4),
    max_leaves=8,
)


@given(st.sampled_from(list(MESSAGES)), JSON)
def test_nothing_that_a_browser_can_send_raises(line, sent):
    inbox = Inbox(line)
    inbox.receive(sent, lambda message: None)
    inbox.receive({"sender": "a", "messages": [{"number": 1, "body": sent}]}, lambda message: None)
    assert inbox.heard == 1


def test_the_scripts_declare_the_same_lines():
    declared = asset_text("web/types.d.ts").partition("interface Lines {")[2].partition("\n}")[0]
    assert set(re.findall(r"^  (\w+): (?!\{ message: never)", declared, re.M)) == set(MESSAGES)
