"""From the options of `rnbrw recommend` to a project: new, stored or carried over."""

import argparse
import io
import sys
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from rnbrw_app.cli.read_options import load_data, with_advice
from rnbrw_app.cli.terminal import announcing_compilation, notify, phase, progress_bar
from rnbrw_core import Graph, RecommendationSettings, open_project, prepare
from rnbrw_core.errors import whole_number
from rnbrw_core.formats.binary import PROJECT
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.source import NODES, decode
from rnbrw_core.graph.notices import applicable_notices
from rnbrw_core.projects.answering import answered
from rnbrw_core.projects.figure import EarlierPicture
from rnbrw_core.projects.newer_data import carried_over
from rnbrw_core.projects.project_file import ProjectData
from rnbrw_core.projects.state import ProjectState
from rnbrw_core.recommendation.known import Known, checked_known, known_among
from rnbrw_core.settings import PreparationSettings, Settings
from rnbrw_core.walk.estimation import Execution

S = TypeVar("S", bound=Settings)


def project_for(args: argparse.Namespace) -> ProjectState:
    with announcing_compilation():
        earlier = _opened(args.since) if args.since else None
        _settings(RecommendationSettings, args, None)  # a bad flag is refused before the long work
        data, held = _read(args)
        model = held or earlier
        preparation = _settings(PreparationSettings, args, model.preparation if model else None)
        settings = _settings(RecommendationSettings, args, model.found.settings if model else None)
        if held and data is held.data and preparation == held.preparation:
            graph = held.ground.graph
        else:
            with phase("Preparing"):
                steps = preparation.changed()
                graph = with_advice(prepare(data, **steps) if steps else data)
        notify(applicable_notices(graph.notices, has_weights=True, joins_arcs=True))
        title = held.title if held else Path(args.file).name
        given = ProjectData(title, data, preparation, graph), settings, _known(args, graph, model)
        with progress_bar("Searching") as progress:
            execution = Execution(args.threads, progress)
            if earlier:
                project = carried_over(
                    earlier, answered(None, *given, execution), _picture(earlier)
                )
            else:
                project = answered(held, *given, execution)
    notify([*project.found.notices, *project.notices])
    if args.level is None:
        return project
    level = whole_number("the level", args.level, 1, len(project.found.levels))
    return project.viewed(depth=level - 1, inside=())


def _opened(file: Any) -> ProjectState:
    with phase("Opening"):
        return open_project(file)._state


def _read(args: argparse.Namespace) -> tuple[Graph, ProjectState | None]:
    """The data before any preparing step, and the project if the file is one."""
    file = io.BytesIO(sys.stdin.buffer.read()) if args.file == "-" else args.file
    if (data := load_data(args, file)).format != PROJECT:
        return data, None
    held = _opened(file)
    if not (args.truth or args.nodes or args.meaning):
        return held.data, held
    # These were applied to the graph that the project shows, which therefore becomes its data.
    return data, replace(
        held, data=held.ground.graph, preparation=PreparationSettings(), picture=None
    )


def _settings(kind: type[S], args: argparse.Namespace, stored: Settings | None) -> S:
    """The flags, and for those that were left out, a project's own values."""
    given: Mapping[str, Any] = {name: x for name, x in vars(args).items() if x is not None}
    return kind.picked_from({**(vars(stored) if stored else {}), **given})


def _known(args: argparse.Namespace, graph: Graph, model: ProjectState | None) -> Known:
    from rnbrw_core.formats.truth import known_members

    if not args.known:
        return known_among(graph, model.found.known) if model else {}
    listed = known_members(graph, decode(read_file(args.known), args.encoding, NODES))
    return checked_known(graph, listed)


def _picture(earlier: ProjectState) -> EarlierPicture:
    from rnbrw_app.community_view.view import CommunityView

    return CommunityView(earlier).as_earlier_picture()
