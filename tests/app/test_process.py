"""What starts once does so however many visitors arrive in the same instant."""

import importlib.util
import sys
import threading
import time
from concurrent.futures import CancelledError, ThreadPoolExecutor
from contextlib import suppress
from types import SimpleNamespace

import pytest


def afresh(name):
    """A copy of a module of the server, in which nothing has been started yet."""
    spec = importlib.util.find_spec(f"rnbrw_app.server.{name}")
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


class SlowStep:
    def __init__(self):
        self.calls = []

    def __call__(self, *_):
        self.calls.append(threading.get_ident())
        time.sleep(0.05)


def arrive_together(start):
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: start(), range(8)))


def test_visitors_who_arrive_together_set_the_process_up_once(monkeypatch):
    process, slow_step = afresh("process"), SlowStep()
    monkeypatch.setattr(process.gc, "freeze", slow_step)
    for step in ("refer_only_to_what_browsers_hold", "threadpool_limits"):
        monkeypatch.setattr(process, step, slow_step)
    arrive_together(process.set_up_process)
    assert len(slow_step.calls) == 3 and len(set(slow_step.calls)) == 1


@pytest.mark.parametrize("name", ["housekeeping", "warm_up"])
def test_they_start_one_thread_for_each_background_task(name):
    module, start = afresh(name), SlowStep()
    module.threading = SimpleNamespace(Thread=lambda **_: SimpleNamespace(start=start))
    module.set_up_process = lambda: None
    module.internals = SimpleNamespace(
        ask_nobody_for_our_address=lambda: None,
        is_serving=lambda: True,
        keep_downloads_through_reruns=lambda: None,
    )
    arrive_together(getattr(module, f"start_{name}"))
    assert len(start.calls) == 1


@pytest.mark.parametrize("is_stopping", [True, False])
def test_a_sweep_that_the_servers_end_cuts_short_is_no_failure(is_stopping, monkeypatch, caplog):
    def cancelled():
        housekeeping.internals.is_stopping = lambda: is_stopping
        raise CancelledError

    housekeeping = afresh("housekeeping")
    housekeeping.internals = SimpleNamespace(open_sessions=cancelled, is_stopping=lambda: False)
    housekeeping.time = SimpleNamespace(sleep=lambda _: sys.exit())
    with suppress(SystemExit):
        housekeeping._keep_house()
    assert ("Housekeeping failed" in caplog.text) != is_stopping
