"""Run tests in a fork of this process, which has loaded the dependencies but none of our code."""

import importlib
import multiprocessing
import os
import signal
import sys
import time
from collections.abc import Generator
from contextlib import suppress
from multiprocessing.connection import Connection
from pathlib import Path

import coverage
import pytest

DEPENDENCIES = "hypothesis igraph networkx numba openpyxl pandas plotly.graph_objects scipy.stats"
DEPENDENCIES += " sklearn.metrics streamlit.testing.v1"
PYTEST = ["--quiet", "-p", "no:cacheprovider", "-p", "no:xdist", "--tb=short"]
LOG = "pytest.log"


def load_dependencies() -> None:
    for name in DEPENDENCIES.split():
        importlib.import_module(name)
    sys.modules["numba"].njit(lambda: 0)()  # Numba loads most of itself on first use


class Reporter:
    """A pytest plugin that sends each test's name as it starts, and its outcome as it ends."""

    def __init__(self, pipe: Connection, tracer: coverage.Coverage | None) -> None:
        self.pipe, self.tracer = pipe, tracer

    @pytest.hookimpl(wrapper=True)
    def pytest_runtest_protocol(self, item: pytest.Item) -> Generator[None, object, object]:
        self.pipe.send((item.nodeid, None))
        if self.tracer:
            self.tracer.switch_context(item.nodeid)
        started, failures = time.process_time(), item.session.testsfailed
        result = yield
        if item.session.testsfailed == failures:
            self.pipe.send((item.nodeid, time.process_time() - started))
        return result


class Chooser:
    """A pytest plugin that runs only the given tests, in the given order."""

    def __init__(self, tests: list[str]) -> None:
        self.tests = tests

    @pytest.hookimpl(trylast=True)
    def pytest_collection_modifyitems(self, items: list[pytest.Item]) -> None:
        by_name = {item.nodeid: item for item in items}
        if self.tests:
            items[:] = [by_name[test] for test in self.tests if test in by_name]


def _child(pipe: Connection, arguments: list[str], tests: list[str], traced: list[Path]) -> None:
    os.setpgid(0, 0)
    log = os.open(LOG, os.O_WRONLY | os.O_CREAT | os.O_TRUNC)
    os.dup2(log, 1)
    os.dup2(log, 2)
    tracer = coverage.Coverage(include=list(map(str, traced))) if traced else None
    if tracer:
        tracer.start()
    status = pytest.main(PYTEST + arguments, plugins=[Reporter(pipe, tracer), Chooser(tests)])
    if tracer:
        tracer.stop()
        tracer.save()
    pipe.send((None, status))


def run(
    arguments: list[str], tests: list[str], patience: float, traced: list[Path]
) -> tuple[dict[str, float], str | None]:
    """The processor seconds of each test that passed, and what failed, crashed or hung, if any."""
    ours, theirs = multiprocessing.Pipe(duplex=False)
    if not (child := os.fork()):
        try:
            _child(theirs, arguments, tests, traced)
        finally:
            os._exit(1)
    theirs.close()
    seconds, last = {}, "collection"
    try:
        while ours.poll(patience):
            test, value = ours.recv()
            if test is None:
                return seconds, last if value else None
            last = test
            if value is not None:
                seconds[test] = value
        return seconds, f"{last} (hung)"
    except EOFError:
        return seconds, f"{last} (crashed)"
    finally:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(child, signal.SIGKILL)
        os.waitpid(child, 0)
