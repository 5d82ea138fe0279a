"""The formats that can be read, and how each is recognised."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from importlib import import_module

from rnbrw_core.errors import look_up
from rnbrw_core.formats.binary import BINARY
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.source import Source
from rnbrw_core.graph import Graph
from rnbrw_core.graph.model import set_readers
from rnbrw_core.messages import option

Reader = Callable[[Source, ReadOptions], Graph]


@dataclass(frozen=True)
class Format:
    title: str
    extensions: tuple[str, ...]
    """In lower case, with the dot."""
    reader: Reader


def _reader(module: str, function: str = "read") -> Callable[..., Graph]:
    """Import a reader on first use, so that listing the formats stays quick."""
    return lambda *given: getattr(import_module(f"rnbrw_core.formats.{module}"), function)(*given)


_table = _reader("tables.opening")
set_readers(_reader("frames", "read_frame"), _reader("attributes", "read_parts"))

FORMATS = {
    "edgelist": Format(
        "Edge list", (".csv", ".tsv", ".txt", ".dat", ".edges", ".edgelist"), _table
    ),
    "matrix": Format("Adjacency matrix", (".csv", ".tsv", ".txt", ".dat"), _table),
    "adjlist": Format("Adjacency list or survey", (".adjlist",), _table),
    "xlsx": Format("Excel workbook", (".xlsx", ".xlsm"), _table),
    "graphml": Format("GraphML", (".graphml", ".xml"), _reader("documents.graphml")),
    "gexf": Format("GEXF", (".gexf",), _reader("documents.gexf")),
    "xgmml": Format("XGMML", (".xgmml",), _reader("documents.xgmml")),
    "gml": Format("GML", (".gml",), _reader("documents.gml")),
    "pajek": Format("Pajek", (".net", ".paj"), _reader("documents.pajek")),
    "mtx": Format("Matrix Market", (".mtx",), _reader("matrices.matrix_market")),
    "sif": Format("SIF", (".sif",), _reader("tables.neighbours", "read_sif")),
    "cyjs": Format("Cytoscape JSON", (".cyjs",), _reader("documents.json_graphs")),
    "json": Format("Node-link JSON", (".json",), _reader("documents.json_graphs")),
    "dot": Format("DOT", (".dot", ".gv"), _reader("documents.dot")),
    "dl": Format("UCINET DL", (".dl",), _reader("documents.ucinet")),
    "metis": Format("METIS", (".graph", ".metis"), _reader("documents.metis")),
    "gdf": Format("GDF", (".gdf",), _reader("documents.gdf")),
    "xls": Format("Excel 97 workbook", (".xls",), _table),
    "ods": Format("OpenDocument sheet", (".ods",), _table),
    "parquet": Format("Parquet", (".parquet",), _table),
    "npy": Format("NumPy array", (".npy",), _reader("matrices.numpy_files")),
    "npz": Format("SciPy sparse matrix", (".npz",), _reader("matrices.numpy_files")),
    "rnbrw": Format("RNBRW project", (".rnbrw",), _reader("project.graphs")),
}

_COMMENTS = r"(?:\s++|[#%][^\n]*+|//[^\n]*+|/\*(?s:.*?)\*/)*+"
_PROLOGUE = r"(?:\s++|<\?[^>]*+>|<!--(?s:.*?)-->)*+"
_GML_VALUE = r'(?:"[^"]*+"|[-+.\w]++)'
_LONE_NODES = r"(?:[^\s,;]++[ \t]*\n)*+"
SIGNATURES = {
    "gexf": _PROLOGUE + r"<(?:!DOCTYPE\s+)?(?:\w+:)?gexf\b",
    "xgmml": _PROLOGUE + r"<(?:!DOCTYPE\s+)?graph[\s>]",
    "graphml": _PROLOGUE + r"<(?:!DOCTYPE\s|(?:\w+:)?graphml\b|html\b|\w+\s+[\w:]+=)|\s*<\?xml",
    "gdf": _COMMENTS + r"(?:node|edge)def\s*>",
    "mtx": r"\s*%+\s*MatrixMarket",
    "pajek": _COMMENTS + r"\*(?:vertices(?:\s+\d|[ \t]*\n)|(?:network|links|bipartite)\b)",
    "dl": r"\s*dl(?:[\s,]+(?:n[rcm]?\s*[=\s]\s*\d+[\s,]+\D|format\s*=))",
    "dot": _COMMENTS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?' + _COMMENTS + r"\{",
    "gml": rf"{_COMMENTS}(?:(?!graph\b)[a-z]\w*+\s++{_GML_VALUE}{_COMMENTS}){{0,9}}graph\s*\[",
    "json": r'\s*(?:\{\s*(?:"[^"\n]*+"\s*:|\}\s*$)|\[\s*(?:[{\[]|\]\s*$))',
    "sif": rf"(?:{_LONE_NODES}[^\t\n,;]+?[ \t](?:pp|pd|interacts with)[ \t][^\n]++\n){{3}}",
}
BY_EXTENSION_ALONE = ("sif", "adjlist")
"""Formats whose content has no mark of its own."""
SNIFFED_BYTES = 2**16


def format_in(source: Source, chosen: str | None) -> str | None:
    """The format to read with; None for a table, whose shape shows once it is cut into cells."""
    if chosen is not None:
        _check_choice(chosen, source.binary)
        return chosen
    if source.binary:
        return None if is_table(source.binary) else source.binary
    if source.extension in (".tree", ".ftree") and re.search(rb'\b1:1\S* \S+ "', source.data):
        raise FileError(f"it holds Infomap's modules. Open the edges, and use {option('truth')}.")
    head = re.sub(r"\r\n?", "\n", source.data[:SNIFFED_BYTES].decode(errors="ignore")) + "\n"
    hinted = next((name for name, x in FORMATS.items() if source.extension in x.extensions), None)
    for name, signature in SIGNATURES.items():
        if re.match(signature, head, re.IGNORECASE) and (name != "sif" or hinted != "adjlist"):
            return name
    if hinted in BY_EXTENSION_ALONE or (hinted in SIGNATURES and not _is_plain_table(head)):
        return hinted
    from rnbrw_core.formats.documents import metis

    return "metis" if metis.fits(source, is_hinted=hinted == "metis") else None


def _check_choice(chosen: str, binary: str | None) -> None:
    look_up("format", chosen, FORMATS)
    is_shape = is_table(chosen) and chosen not in BINARY
    if binary and chosen != binary and not (is_shape and is_table(binary)):
        cause = f"it is {BINARY[binary]}, not {BINARY.get(chosen, FORMATS[chosen].title)}"
    elif chosen in BINARY and not binary:
        cause = f"it is not {BINARY[chosen]}"
    else:
        return
    raise FileError(f"{cause}. Leave out {option('format')}.")


def is_table(format: str | None) -> bool:
    return format is None or FORMATS[format].reader is _table


def _is_plain_table(head: str) -> bool:
    """Edge lists turn up under every extension, .net and .mtx above all."""
    return not re.search(r"(?m)[<\[{]|^\s*\*|->|--|^\s*(?i:data:)", head)
