"""How the communities of earlier data flowed into today's."""

from rnbrw_app.community_view.flows import flow_panels
from rnbrw_app.community_view.workbench import Workbench
from rnbrw_app.views.changes import alluvial_figure
from rnbrw_app.widgets.downloads import file_stem, offer_file
from rnbrw_app.widgets.frame import allow_charts, show_chart, show_header
from rnbrw_app.widgets.messages import note
from rnbrw_core.formats.writing import table_csv
from rnbrw_core.projects.model.changes import changed_nodes


def show_changes(bench: Workbench) -> None:
    if not (changes := bench.project.changes):
        return
    show_header("What changed")
    note(f"{changes.summary} The Changes tab beside the picture lists them.")
    figure = alluvial_figure(*flow_panels(bench.view, changes), height=440)
    show_chart(figure, "How the earlier communities flow into the present ones", "flows")
    name = f"{file_stem(bench.project.title)}-changes.csv"
    offer_file("Changes (CSV)", name, "text/csv", lambda: table_csv(changed_nodes(changes)))
    allow_charts()
