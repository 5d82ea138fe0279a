"""Ctrl-C at the worst moment: it still stops the work, and the next call still runs."""

import subprocess
import sys

import pytest

# The signal is raised just after a lock is taken, before the block that would give it back.
PROGRAM = """
import signal, sys, threading
from llvmlite.binding import ffi
import rnbrw_core as rc

signal.signal(signal.SIGINT, signal.default_int_handler)
graph, armed = rc.ring_of_cliques(20, 10), [True]

def interrupt_once():
    if threading.current_thread() is threading.main_thread() and armed and armed.pop():
        signal.raise_signal(signal.SIGINT)

def in_numba():
    import rnbrw_core.walk.arcs, rnbrw_core.walk.kernel
    ffi.register_lock_callback(interrupt_once, lambda: None)

def in_a_future():
    enter = threading.Condition.__enter__
    def entered(condition):
        held, caller = enter(condition), sys._getframe(1)
        if caller.f_code.co_name == "result" and not caller.f_locals["self"].done():
            interrupt_once()
        return held
    threading.Condition.__enter__ = entered

globals()[sys.argv[1]]()
try:
    rc.estimate(graph, 10**13, threads=2)
except KeyboardInterrupt:
    print("stopped, then", rc.estimate(graph, 100_000, threads=2).walkers)
"""


@pytest.mark.parametrize("moment", ["in_numba", "in_a_future"])
def test_an_interrupt_leaves_no_lock_taken(moment):
    command = [sys.executable, "-c", PROGRAM, moment]
    done = subprocess.run(command, capture_output=True, text=True, timeout=90, check=False)
    assert done.stdout == "stopped, then 100000\n", done.stderr
