"""Settings of the site that `make docs` builds.

Sphinx, because its search works from a file:// address with no script from another host.
"""

from functools import cached_property

from sphinx.application import Sphinx

from rnbrw_core import __version__

project = "RNBRW Explorer"
release = __version__

extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

# The pages link to headings as GitHub names them, so that they read the same in both places.
myst_heading_anchors = 3

# The docstrings put code between single backticks.
default_role = "code"
autodoc_default_options = {"members": True}
autodoc_member_order = "bysource"
autodoc_typehints = "none"
napoleon_google_docstring = False
# The default style cannot read several names on one line, such as "n, m : int".
napoleon_custom_sections = [("Attributes", "params_style")]
napoleon_use_rtype = False

html_theme = "furo"
html_title = f"{project} {release}"
html_show_copyright = False
html_copy_source = False
# An excerpt under a search result needs a fetch, which browsers refuse on a file:// address.
html_show_search_summary = False


def skip_properties(app: Sphinx, what: str, name: str, member: object, *_: object) -> bool | None:
    """A class lists its public properties under Attributes. None leaves the choice to Sphinx."""
    return True if isinstance(member, property | cached_property) else None


def hide_constructors(app: Sphinx, what: str, name: str, *_: object) -> tuple[str, None] | None:
    """Users make settings themselves, but get graphs and results from functions."""
    return ("", None) if what == "class" and not name.endswith("Settings") else None


def setup(app: Sphinx) -> None:
    app.connect("autodoc-skip-member", skip_properties)
    app.connect("autodoc-process-signature", hide_constructors)
