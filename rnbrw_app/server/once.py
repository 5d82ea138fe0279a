"""Starting something once, however many visitors arrive in the same instant."""

import threading
from collections.abc import Callable
from functools import cache, wraps


def once(start: Callable[[], None]) -> Callable[[], None]:
    """Other callers wait for the first. A cache alone would let them all through."""
    lock, cached = threading.Lock(), cache(start)

    @wraps(start)
    def start_once() -> None:
        with lock:
            cached()

    return start_once
