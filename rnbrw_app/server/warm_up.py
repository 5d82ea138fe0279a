"""Compiling the kernels ahead of the first visitor, or loading them from Numba's cache."""

import sys
import threading
from collections.abc import Callable
from functools import partial

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import level_of
from rnbrw_app.picture.layouts import lay_out
from rnbrw_app.server.once import once
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.record import Record
from rnbrw_core.projects.results import state_of

COMPILING = "Compiling the kernels for this machine, in the background. Later starts reuse them."
PREPARING = "Preparing the kernels. The first start on a machine compiles them, which takes longer."
LOADS_WITHIN_SECONDS = 5

FIRST_PICTURE_SECONDS = 30

is_warm = threading.Event()
"""Explore's kernels are ready."""
is_search_warm = threading.Event()
may_warm_search = threading.Event()
"""Compiling holds the GIL, so the search's kernels wait for the first picture, or to be needed."""


@once
def start_warm_up() -> None:
    threading.Thread(target=_warm_up, name="rnbrw-warm-up", daemon=True).start()


def _warm_up() -> None:
    _announced(partial(_run_explore, rc.lfr(200)), is_warm)
    may_warm_search.wait(FIRST_PICTURE_SECONDS)
    _announced(_run_communities, is_search_warm)


def _announced(work: Callable[[], object], is_done: threading.Event) -> None:
    """Say so if the work takes a while."""
    announcement = threading.Timer(LOADS_WITHIN_SECONDS, print, [COMPILING], {"file": sys.stderr})
    announcement.start()
    try:
        work()
    finally:
        announcement.cancel()
        is_done.set()


def _run_explore(graph: rc.Graph) -> None:
    rc.estimate(graph, walkers=10)
    lay_out(graph, "force")
    rc.exact_probabilities(rc.house())


def _run_communities() -> None:
    view = CommunityView(state_of(Record(GraphSource.of(rc.ring_of_cliques(3, 4), ""))))
    level_of(view, view.opening_depth)


if __name__ == "__main__":  # `make run` fills the cache on another core while the server starts
    _run_explore(rc.ring_of_cliques(20, 10))
