import os
import threading
import time
from functools import partial

import pytest

import rnbrw_core as rc
from rnbrw_core.runtime.worker import StoppedError, Worker, WorkerError


@pytest.fixture(scope="module")
def worker():
    with Worker() as running:
        yield running


def test_calls_share_one_other_process(worker):
    assert worker.call(os.getpid) == worker.call(os.getpid) != os.getpid()
    assert worker.call(partial(print, "a stray line")) is None


def test_bad_input_comes_back_as_itself_and_a_bug_does_not(worker):
    with pytest.raises(rc.InputError, match="at least 2"):
        worker.call(partial(rc.ring_of_cliques, 1))
    with pytest.raises(WorkerError, match="ZeroDivisionError"):
        worker.call(partial(divmod, 1, 0))


def test_the_worker_survives_a_stop_a_timeout_and_a_crash(worker):
    stop = threading.Event()
    stop.set()
    with pytest.raises(StoppedError):
        worker.call(partial(time.sleep, 600), stop=stop)
    with pytest.raises(TimeoutError):
        worker.call(partial(time.sleep, 600), timeout=0.1)
    with pytest.raises(WorkerError, match="died"):
        worker.call(partial(os._exit, 1))
    assert worker.call(partial(abs, -3)) == 3
