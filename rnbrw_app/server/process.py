"""Settings of the server's whole process."""

import gc
from functools import cache

from threadpoolctl import threadpool_limits


@cache
def tune_process() -> None:
    """Call when the app is imported, and before it holds anything of a visitor's."""
    # The visitors' jobs fill the cores. After each small product of matrices, a pool of BLAS
    # threads would spin for a tenth of a second, and take that time from them.
    threadpool_limits(1, "blas")
    gc.freeze()  # or each full collection would walk all that was imported, and hold up every page
