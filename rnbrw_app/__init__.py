"""The faces of the library: the `rnbrw` command, the Streamlit app, and `show` for notebooks."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from rnbrw_app.notebook import show

__all__ = ["show"]


def __getattr__(name: str) -> Any:
    """The command starts sooner without the views."""
    if name != "show":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from rnbrw_app.notebook import show

    return show
