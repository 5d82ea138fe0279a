"""Reading graphs from the files that people have, and writing results for their tools."""

from rnbrw_core.formats.atomic import atomic_write, check_writable
from rnbrw_core.formats.catalogue import FORMATS
from rnbrw_core.formats.options import SEPARATORS
from rnbrw_core.formats.parsing import Preview
from rnbrw_core.formats.reading import preview, read_graph, read_truth
from rnbrw_core.formats.results import Results
from rnbrw_core.formats.writing import WRITERS, format_of, serialise, write_results

__all__ = [
    "FORMATS",
    "SEPARATORS",
    "WRITERS",
    "Preview",
    "Results",
    "atomic_write",
    "check_writable",
    "format_of",
    "preview",
    "read_graph",
    "read_truth",
    "serialise",
    "write_results",
]
