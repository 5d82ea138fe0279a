"""From the options of `recommend` and `brief` to a record: new, stored or carried over."""

import argparse
from dataclasses import replace
from pathlib import Path

from rnbrw_app.cli.flags import add_settings
from rnbrw_app.cli.read_options import given_choices, given_file, say_reading, with_advice
from rnbrw_app.cli.terminal import announcing_compilation, notify, phase, progress_bar
from rnbrw_core import open_project
from rnbrw_core.errors import whole_number
from rnbrw_core.formats.faults import error_context
from rnbrw_core.formats.files import read_file
from rnbrw_core.formats.project.archive import ProjectArchive
from rnbrw_core.formats.source import NODES, FileContent, decode, project_content
from rnbrw_core.graph.notices import applicable_notices
from rnbrw_core.messages import option
from rnbrw_core.projects.model.commands import NewerData, SetReading, SetSettings, Show
from rnbrw_core.projects.model.graph_source import GraphSource
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import SETTING_DEFAULTS, Earlier, Record
from rnbrw_core.projects.project import history_of
from rnbrw_core.projects.results import graph_of, state_of, without_earlier_data
from rnbrw_core.projects.storage.project_file import history_in
from rnbrw_core.recommendation.known import checked_known
from rnbrw_core.settings import PreparationSettings, RecommendationSettings
from rnbrw_core.walk.estimation import Execution

WITHOUT_FILE = ("format", "meaning", "encoding")
"""The options of reading that a project can take without its original file."""


def add_search_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--level", type=int, metavar="K", help="write level K, from 1 for the coarsest, instead")
    add("--threads", type=int, metavar="T", help="default: all cores; the result is the same")
    add("--known", metavar="FILE", help="a few nodes and their groups, which the others follow")
    add("--since", metavar="OLD.rnbrw", help="carry this project over to the newer data")
    add_settings(parser, RecommendationSettings.offered())


def history_for(args: argparse.Namespace) -> UndoHistory:
    """Its answer is at hand. A flag holds as if it always had, and is no step to undo."""
    flags = {name: x for name in SETTING_DEFAULTS if (x := vars(args).get(name)) is not None}
    for kind in (RecommendationSettings, PreparationSettings):
        kind.picked_from(flags)  # a bad flag is refused before the long work
    with announcing_compilation():
        with phase("Reading"):
            history = _read_as_asked(args, _opened(args))
            history = _with_settings(history, SetSettings(flags))
            graph = graph_of(history.record)
        if history.record.source.file:
            say_reading(history.record.source.graph)
        notify(applicable_notices(with_advice(graph).notices, has_weights=True, joins_arcs=True))
        if args.known:
            from rnbrw_core.formats.truth import known_members

            listed = known_members(graph, decode(read_file(args.known), args.encoding, NODES))
            history = _with_settings(history, SetSettings(known=checked_known(graph, listed)))
        with progress_bar("Searching") as progress:
            state = state_of(history.record, Execution(args.threads, progress))
    notify([*state.found.notices, *state.notices])
    if args.level is not None:
        level = whole_number("the level", args.level, 1, len(state.found.levels))
        history = history.apply(Show({"level": level - 1, "inside": ()}))
    return without_earlier_data(history)


def _opened(args: argparse.Namespace) -> UndoHistory:
    """With the file as yet unread, unless it is a project."""
    earlier = history_of(open_project(args.since)).record if args.since else None
    file, title = given_file(args), Path(args.file).name
    held = _project_in(file)
    if not earlier:
        return held or UndoHistory.of(Record(GraphSource(title, file)))
    from rnbrw_app.community_view.view import CommunityView

    picture = CommunityView(state_of(earlier)).as_earlier_picture()
    if not held:
        return UndoHistory.of(NewerData(file, title, picture).apply(earlier))
    own = held.record
    settings = SetSettings(dict.fromkeys(SETTING_DEFAULTS) | dict(own.settings), own.known)
    newer = NewerData(own.source.graph, own.title, picture).apply(earlier)
    return _with_settings(UndoHistory.of(newer), settings)


def _project_in(file: FileContent) -> UndoHistory | None:
    if (content := project_content(file)) is None:
        return None
    with error_context(file.name):
        return history_in(ProjectArchive(content))


def _read_as_asked(args: argparse.Namespace, history: UndoHistory) -> UndoHistory:
    old = history.record.source
    changes = given_choices(args, old.choices)
    if not old.file:
        asked, held = changes["options"], {**old.choices.options, "directed": old.graph.directed}
        changes["options"] = {**old.choices.options, "meaning": asked.get("meaning")}
        if moot := [option(x) for x in asked if x not in WITHOUT_FILE and asked[x] != held.get(x)]:
            notify([f"Ignored {' and '.join(moot)}: the project does not hold its original file."])
    source = SetReading(changes).apply(history.record).source
    return history.throughout(lambda record: replace(record, source=source))


def _with_settings(history: UndoHistory, command: SetSettings) -> UndoHistory:
    """Beside --since, the earlier partition is brought up to date under them."""
    history = history.throughout(command.apply)
    if isinstance((record := history.record).since, Earlier):
        since = record.since._replace(request=record.request)
        return UndoHistory.of(replace(record, since=since))
    return history
