"""The browser's scripts, in folders by what they draw, and their packing for bridge/loader.js.

vis-network and plotly.js are the copies inside the pyvis and plotly packages.
"""

import gzip
import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

BUNDLES = {
    "views": ("rnbrw_app", "**/*.js"),
    "vis": ("pyvis", "lib/vis-9.1.*/vis-network.min.js"),
    "plotly": ("plotly", "package_data/plotly.min.js"),
}


@cache
def bundle(name: str) -> bytes:
    package, pattern = BUNDLES[name]
    spec = find_spec(package)
    root = Path(spec.origin).parent if spec and spec.origin else None
    if not root or not (files := sorted(root.glob(pattern))):
        raise FileNotFoundError(f"The package {package} lacks {pattern}. Install it again.")
    sources = {x.relative_to(root).as_posix(): x.read_text(encoding="utf-8") for x in files}
    return gzip.compress(json.dumps(sources).encode(), compresslevel=5, mtime=0)


@cache
def asset_text(path: str) -> str:
    """A script, a style sheet or an icon, by its path in rnbrw_app."""
    return (Path(__file__).parents[1] / path).read_text(encoding="utf-8")
