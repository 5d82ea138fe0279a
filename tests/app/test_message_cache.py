"""The server refers only to messages that the browser still holds, however far it lags behind."""

from hypothesis import given
from hypothesis import strategies as st
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from rnbrw_app.streamlit_compat.message_cache import BrowserCache

DONE, EARLY = ForwardMsg.FINISHED_SUCCESSFULLY, ForwardMsg.FINISHED_EARLY_FOR_RERUN
FRAMES = "xyz"
"""The messages of the page's one fragment."""


def referred_to(cache, hashes, fragment=False, end=DONE):
    """Send a run, and return the hashes that went as references."""
    start = ForwardMsg(new_session={}, metadata={"run": {"fragment_ids": ["f"] * fragment}})
    body = [
        ForwardMsg(hash=x, delta={"fragment_id": "f" * (x in FRAMES)}, metadata={"cacheable": True})
        for x in hashes
    ]
    sent = map(cache.shortened, [start, *body, ForwardMsg(script_finished=end)])
    return "".join(message.ref_hash for message in sent)


def test_what_stays_on_the_page_is_sent_once():
    cache = BrowserCache()
    assert referred_to(cache, "abx") == ""
    cache.listed = "abx"
    assert referred_to(cache, "x", fragment=True) == "x"
    assert referred_to(cache, "y", fragment=True) == ""
    assert referred_to(cache, "a", end=EARLY) == "a"
    assert referred_to(cache, "abx") == "ab"


def test_what_the_browser_did_not_list_is_sent_again():
    cache = BrowserCache()
    referred_to(cache, "ab")
    cache.listed = "b"
    assert referred_to(cache, "ab") == "b"


RUNS = st.tuples(st.sets(st.sampled_from("abc" + FRAMES)), st.booleans(), st.booleans())


@given(st.lists(RUNS, max_size=12))
def test_no_reference_misses_in_a_browser_that_drops_all_that_a_run_left_unused(runs):
    cache, held = BrowserCache(), set()
    cache.listed = "abc" + FRAMES
    for hashes, fragment, is_cut_short in runs:
        scope = set(FRAMES if fragment else cache.listed)
        used = hashes & scope
        assert set(referred_to(cache, used, fragment, EARLY if is_cut_short else DONE)) <= held
        held = used | (held if is_cut_short else held - scope)
