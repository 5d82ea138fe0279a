"""HTML from the templates. Every value is escaped on the way in."""

import base64
from collections.abc import Iterable
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from rnbrw_app.views.scores import TextTable, table_as_csv
from rnbrw_app.web import asset_text, bundle
from rnbrw_core import __version__

_environment = Environment(
    loader=PackageLoader("rnbrw_app.views"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_environment.policies["json.dumps_kwargs"] = {"sort_keys": False}


def render(template: str, **values: Any) -> str:
    return _environment.get_template(f"{template}.html").render(values)


def render_document(template: str, bundles: Iterable[str], **values: Any) -> str:
    """A template that extends document.html, with these bundles of scripts inside it."""
    packed = {name: base64.b64encode(bundle(name)).decode() for name in bundles}
    return render(
        template,
        bundles=packed,
        csv_address=_csv_address,
        asset=asset_text,
        version=__version__,
        **values,
    )


def _csv_address(table: TextTable) -> str:
    return f"data:text/csv;base64,{base64.b64encode(table_as_csv(table)).decode()}"
