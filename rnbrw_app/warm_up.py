"""Compiling the kernels ahead of the first visitor, or loading them from Numba's cache."""

import threading
from collections.abc import Callable

import rnbrw_core as rc

COMPILING = "Compiling the walk kernel for this machine. Later starts reuse it."
LOADS_WITHIN_SECONDS = 3

is_warm = threading.Event()


def warm_up(say: Callable[[str], object]) -> None:
    """Run each kernel that the opening page needs, and say so if that takes a while."""
    announcement = threading.Timer(LOADS_WITHIN_SECONDS, say, [COMPILING])
    announcement.daemon = True
    announcement.start()
    try:
        rc.estimate(rc.lfr(200), walkers=10)
        rc.exact_probabilities(rc.house())
    finally:
        announcement.cancel()
    is_warm.set()
