"""The scripts that views need, packed for static/loader.js.

vis-network and plotly.js are the copies inside the pyvis and plotly packages.
"""

import gzip
import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

STATIC = Path(__file__).with_name("static")
BUNDLES = {
    "views": ("rnbrw_app", "views/static/*.js"),
    "vis": ("pyvis", "lib/vis-9.1.*/vis-network.min.js"),
    "plotly": ("plotly", "package_data/plotly.min.js"),
}


@cache
def bundle(name: str) -> bytes:
    package, pattern = BUNDLES[name]
    spec = find_spec(package)
    files = sorted(Path(spec.origin).parent.glob(pattern)) if spec and spec.origin else []
    if not files:
        raise FileNotFoundError(f"The package {package} lacks {pattern}. Install it again.")
    sources = {file.name: file.read_text(encoding="utf-8") for file in files}
    return gzip.compress(json.dumps(sources).encode(), compresslevel=5, mtime=0)


@cache
def static_text(name: str) -> str:
    return (STATIC / name).read_text(encoding="utf-8")
