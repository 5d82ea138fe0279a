"""A child process for work that holds the GIL and cannot be interrupted, such as igraph's.

It is a fresh interpreter, spoken to through pipes. Unlike `multiprocessing`, that neither
forks nor imports the caller's main script again, which under Streamlit is the app itself.
"""

import contextlib
import os
import pickle
import subprocess
import sys
import threading
import time
import traceback
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import Any, TypeVar

from rnbrw_core.errors import InputError
from rnbrw_core.runtime.interrupts import uninterrupted

T = TypeVar("T")
POLL_SECONDS = 0.05


class StoppedError(Exception):
    """The caller asked for the work to end."""


class WorkerError(RuntimeError):
    """The work raised an unexpected error, or its process died."""


class Worker:
    """Runs one call at a time. The process starts on demand, and again after being ended."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None

    def __enter__(self) -> "Worker":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def call(
        self,
        task: Callable[[], T],
        *,
        stop: threading.Event | None = None,
        timeout: float | None = None,
    ) -> T:
        """Return `task()`, which must pickle: use `functools.partial` on a module's function.

        Raises the task's own InputError, or else StoppedError, TimeoutError or WorkerError.
        """
        process = self._process = self._process or _start()
        deadline = None if timeout is None else time.monotonic() + timeout
        with ThreadPoolExecutor(1) as courier:
            reply = courier.submit(_exchange, process, task)
            try:
                while not _arrives(reply):
                    if stop is not None and stop.is_set():
                        raise StoppedError
                    if deadline is not None and time.monotonic() > deadline:
                        raise TimeoutError(f"Not finished after {timeout:g} seconds.")
                result, error = reply.result()
            except BaseException:
                self.close()
                raise
        if error is not None:
            raise error
        return result

    def close(self) -> None:
        """End the process, whatever it is doing."""
        if process := self._process:
            self._process = None
            with contextlib.suppress(OSError), process:
                process.kill()


def _start() -> subprocess.Popen[bytes]:
    # The child sees the modules that this process sees, also when they are not installed.
    environment = {**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
    return subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)


@uninterrupted()
def _arrives(reply: Future[Any]) -> bool:
    return bool(wait([reply], POLL_SECONDS).done)


def _exchange(process: subprocess.Popen[bytes], task: Callable[[], Any]) -> Any:
    assert process.stdin and process.stdout
    try:
        pickle.dump(task, process.stdin, pickle.HIGHEST_PROTOCOL)
        process.stdin.flush()
        return pickle.load(process.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        raise WorkerError("The worker process died, perhaps for lack of memory.") from None


def serve() -> None:
    """The child's side: answer calls until the parent hangs up."""
    replies = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # a stray print must not garble a reply
    with contextlib.suppress(EOFError, OSError, KeyboardInterrupt):
        while True:
            pickle.dump(_answer(pickle.load(sys.stdin.buffer)), replies, pickle.HIGHEST_PROTOCOL)
            replies.flush()


def _answer(task: Callable[[], Any]) -> tuple[Any, Exception | None]:
    try:
        return task(), None
    except InputError as error:
        return None, error
    except Exception as error:
        failure = WorkerError(f"{type(error).__name__}: {error}")
        failure.add_note(traceback.format_exc())
        return None, failure
