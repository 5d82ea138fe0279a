"""The app's pictures in a notebook, with their scripts inside them."""

import sys
from dataclasses import dataclass
from html import escape
from typing import Any

import rnbrw_core as rc
from rnbrw_app.community_view.view import CommunityView
from rnbrw_app.community_view.view_data import partition_view, standalone_view
from rnbrw_app.picture.layouts import default_layout, lay_out, too_large_to_draw
from rnbrw_app.views.charts import View
from rnbrw_app.views.markup import render_document
from rnbrw_app.views.network import network_view, partitions_view, weights_view
from rnbrw_app.views.panels import Panel
from rnbrw_core.arrays import Floats
from rnbrw_core.communities.comparison import compared_weights
from rnbrw_core.communities.partition import count_line, partitioned_graph
from rnbrw_core.errors import whole_number
from rnbrw_core.projects.project import history_of
from rnbrw_core.projects.results import state_of
from rnbrw_core.weightings import EdgeWeights

NETWORK_HEIGHT = 520


@dataclass(frozen=True, repr=False)
class Picture:
    html: str
    """A whole page, which can be saved as a file."""
    height: int
    shown_in: int | None
    """The number of the cell that has already displayed it."""

    def __repr__(self) -> str:
        return "<Picture: a notebook displays it, and its `html` can be saved>"

    def _repr_html_(self) -> str:
        # The sandbox keeps the page's scripts and styles apart from the notebook's.
        return (
            f'<iframe title="The network" sandbox="allow-scripts allow-downloads" '
            f'allow="fullscreen *" style="width: 100%; height: {self.height}px; border: 0" '
            f'srcdoc="{escape(self.html)}"></iframe>'
        )

    def _ipython_display_(self) -> None:
        if self.shown_in != _cell():
            _display(self)


def show(result: Any, *, height: int = 760) -> Picture:
    """Draw a result in a notebook, with no server and no network.

    Parameters
    ----------
    result
        A `Recommendation`, a `Project` or a `Description` is drawn as on the Communities page, and
        an `Estimate`, a `Partition` or a `Comparison` as on Explore. A network in any form gets
        its recommendation first.
    height : int, default 760
        In pixels.

    Returns
    -------
    Picture
        Already displayed, if there is a notebook. Its `html` is a page of its own.

    Raises
    ------
    InputError
        If the graph of an Estimate is too large to draw.
    """
    height = whole_number("height", height, 100)
    view, verdict = _view_of(result)
    page = render_document("picture", ("views", "vis"), view=view, verdict=verdict)
    picture = Picture(page, height, _cell())
    if picture.shown_in is not None:
        _display(picture)
    return picture


def _view_of(result: Any) -> tuple[View, str]:
    """And the sentence to put above it."""
    if isinstance(result, rc.Estimate):
        return weights_view(EdgeWeights.of(result), _places(result.graph), NETWORK_HEIGHT), ""
    if isinstance(result, rc.Description):
        return partition_view(result.graph, result.partition), ""
    if isinstance(result, rc.Partition) and (graph := partitioned_graph(result)):
        return _partition_view(graph, result), ""
    if isinstance(result, rc.Comparison) and (weights := compared_weights(result)):
        graph = weights.graph
        if too_large_to_draw(graph):
            return partition_view(graph, result.first.weighted.partition), result.verdict
        return partitions_view(weights, _places(graph), result), result.verdict
    if isinstance(result, rc.Partition | rc.Comparison):
        raise rc.InputError("This result does not know its graph. Show what `detect` returned.")
    if isinstance(result, rc.Project):
        return standalone_view(CommunityView(state_of(history_of(result).record))), ""
    found = result if isinstance(result, rc.Recommendation) else rc.recommend(result)
    return _view_of(rc.Project.of(found))


def _partition_view(graph: rc.Graph, partition: rc.Partition) -> View:
    if too_large_to_draw(graph):
        return partition_view(graph, partition)
    panel = Panel("Communities", count_line(partition), False, partition.labels)
    return network_view(graph, _places(graph), [panel], height=NETWORK_HEIGHT)


def _places(graph: rc.Graph) -> Floats:
    if too_large := too_large_to_draw(graph):
        raise rc.InputError(f"{too_large} Show its recommendation instead.")
    return lay_out(graph, default_layout(graph))


def _cell() -> int | None:
    """The number of the cell that is running, if there is a notebook."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return shell.execution_count if hasattr(shell, "kernel") else None  # type: ignore[union-attr]


def _display(picture: Picture) -> None:
    from IPython.display import display

    display({"text/html": picture._repr_html_(), "text/plain": repr(picture)}, raw=True)
