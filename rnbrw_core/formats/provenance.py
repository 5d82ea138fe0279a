"""What one of our own exports says of how its graph was prepared."""

import re
from dataclasses import replace

from rnbrw_core.formats.source import EXPORT_KEY, Source
from rnbrw_core.graph import Graph

PREPARED = "prepared"
HEAD_BYTES = 100_000
_STEPS = r"(\w+=[\w.+-]+(?:, \w+=[\w.+-]+)*)"
PATTERNS = {
    "gexf": rf"<description>[^<]*\b{EXPORT_KEY}=\d+; {PREPARED}={_STEPS}",
    "json": rf'"{EXPORT_KEY}": \d+,\s*"{PREPARED}": "{_STEPS}"',
    "graphml": rf'<key id="g2" [^>]*"{PREPARED}".*?<data key="g2">{_STEPS}<',
}
"""Where each writer puts the steps, at the top of its file."""


def with_recorded_steps(graph: Graph, source: Source) -> Graph:
    """A projected or thinned graph must not pass for one that was observed so."""
    if not (steps := _recorded(source, graph.format or "")):
        return graph
    notice = f"The file was prepared before it was saved: {steps}."
    return replace(graph, steps=tuple(steps.split(", ")), notices=(*graph.notices, notice))


def _recorded(source: Source, format: str) -> str:
    if source.is_workbook and source.is_our_export:
        text = next((row[-1] for row in source.sheets["about"].sample if row[0] == PREPARED), "")
        return text if re.fullmatch(_STEPS, text) else ""
    if format not in PATTERNS:
        return ""
    found = re.search(PATTERNS[format], source.data[:HEAD_BYTES].decode(errors="ignore"), re.S)
    return found[1] if found else ""
