"""A Dask cluster in the place of a `Worker` process."""

import threading
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from typing import Any, TypeVar

from rnbrw_core.errors import InputError
from rnbrw_core.runtime.worker import POLL_SECONDS, StoppedError, WorkerError

T = TypeVar("T")


class ClusterWorker(AbstractContextManager["ClusterWorker"]):
    """Dask cannot end a running task, so one that is given up runs on there, unheard."""

    def __init__(self, client: Any) -> None:
        self._client = client

    def __exit__(self, *_: object) -> None:
        """The client is its caller's to close."""

    def call(self, task: Callable[[], T], *, stop: threading.Event, timeout: float = 600) -> T:
        future, deadline = self._client.submit(task, pure=False), time.monotonic() + timeout
        try:
            while not future.done():
                if stop.wait(POLL_SECONDS):
                    raise StoppedError
                if time.monotonic() > deadline:
                    raise TimeoutError(f"It took longer than {timeout:g} seconds.")
            result: T = future.result()
        except (InputError, StoppedError, TimeoutError):
            raise
        except Exception as error:
            raise WorkerError(f"The cluster failed ({type(error).__name__}: {error}).") from error
        finally:
            future.cancel()
        return result
