"""Compiling the kernels ahead of the first visitor, or loading them from Numba's cache."""

import sys
import threading
from functools import cache

import rnbrw_core as rc
from rnbrw_app.descriptions.answer import describe
from rnbrw_app.layouts import lay_out

COMPILING = "Compiling the kernels for this machine, in the background. Later starts reuse them."
PREPARING = "Preparing the kernels. The first start on a machine compiles them, which takes longer."
LOADS_WITHIN_SECONDS = 5

is_warm = threading.Event()


@cache
def start_warm_up() -> None:
    threading.Thread(target=_warm_up, name="rnbrw-warm-up", daemon=True).start()


def _warm_up() -> None:
    """Run each kernel that Explore and Communities need, and say so if that takes a while."""
    announcement = threading.Timer(LOADS_WITHIN_SECONDS, print, [COMPILING], {"file": sys.stderr})
    announcement.start()
    try:
        _run_kernels(rc.lfr(200))
    finally:
        announcement.cancel()
        is_warm.set()


def _run_kernels(graph: rc.Graph) -> None:
    rc.estimate(graph, walkers=10)
    lay_out(graph, "force")
    rc.exact_probabilities(rc.house())
    describe(rc.recommend(rc.house()))


if __name__ == "__main__":  # `make run` fills the cache on another core while the server starts
    _run_kernels(rc.ring_of_cliques(20, 10))
