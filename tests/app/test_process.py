import threading
import time
from concurrent.futures import ThreadPoolExecutor

from rnbrw_app.server import process


def test_visitors_who_arrive_together_set_the_process_up_once(monkeypatch):
    calls = []

    def slow_step(*_):
        calls.append(threading.get_ident())
        time.sleep(0.05)

    monkeypatch.setattr(process, "_FIRST_CALL", threading.Lock())
    monkeypatch.setattr(process.gc, "freeze", slow_step)
    for step in ("refer_only_to_what_browsers_hold", "ignore_outdated_values", "threadpool_limits"):
        monkeypatch.setattr(process, step, slow_step)
    with ThreadPoolExecutor(8) as pool:
        list(pool.map(lambda _: process.set_up_process(), range(8)))
    assert len(calls) == 4 and len(set(calls)) == 1
