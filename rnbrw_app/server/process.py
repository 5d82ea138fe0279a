"""What is set once for the server's whole process."""

import gc

from threadpoolctl import threadpool_limits

from rnbrw_app.server.once import once
from rnbrw_app.streamlit_compat.message_cache import refer_only_to_what_browsers_hold


@once
def set_up_process() -> None:
    """Call as soon as the app is imported. Later calls do nothing."""
    refer_only_to_what_browsers_hold()
    # The visitors' jobs fill the cores. After each small product of matrices, a pool of BLAS
    # threads would spin for a tenth of a second, and take that time from them.
    threadpool_limits(1, "blas")
    gc.freeze()  # or each full collection would walk all that was imported, and hold up every page
