"""Weight a network's edges by the cycles they close, and find communities with those weights."""

from rnbrw_core.errors import InputError
from rnbrw_core.graph import Graph
from rnbrw_core.version import __version__

__all__ = ["Graph", "InputError", "__version__"]
