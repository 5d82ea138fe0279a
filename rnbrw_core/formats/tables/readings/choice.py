"""From a table to its best reading, and to those that come close."""

from dataclasses import replace

import numpy as np

from rnbrw_core.arrays import group_numbers
from rnbrw_core.formats.faults import FileError
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.ends import with_ends_apart
from rnbrw_core.formats.tables.layout import chosen_columns
from rnbrw_core.formats.tables.margins import without_title
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.readings.edges import edge_readings
from rnbrw_core.formats.tables.readings.explanations import described
from rnbrw_core.formats.tables.readings.headers import headings
from rnbrw_core.formats.tables.readings.matrices import matrix_readings
from rnbrw_core.formats.tables.readings.neighbours import (
    listed_neighbours,
    neighbour_readings,
    survey_readings,
)
from rnbrw_core.formats.tables.readings.signs import CLOSE, CLOSE_IN_FEW_ROWS, Reading, Sign
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.value_column import likely_value
from rnbrw_core.messages import option

MOST_OFFERED = 3


def best_readings(table: Table, options: ReadOptions) -> list[Reading]:
    """The best reading, and then any close ones that would give another graph."""
    table = with_ends_apart(table)
    plain = without_title(table)
    profile = Profile(plain)
    ranked = _ranked(table, plain, profile, options)
    if options.weight:
        ranked = [
            x for x in ranked if not set(_named(x, options)) & set(x.layout.columns)
        ] or ranked
    best, kept = ranked[0], dict[object, Reading]()
    is_short = len(plain) < 3 * len(profile.used) and len(profile.used) > 4
    close = CLOSE_IN_FEW_ROWS if is_short and best.shape == "edgelist" else CLOSE
    for reading in ranked:
        if reading is best or (best.score - reading.score <= close and not reading.objection):
            kept.setdefault(_outcome(reading, profile), reading)
    found = list(kept.values())[:MOST_OFFERED]
    return found if options.columns else [_with_weight(x, profile, options) for x in found]


def refusal(table: Table, options: ReadOptions) -> FileError:
    """For a table whose best reading has an objection."""
    plain = without_title(table)
    ranked = _ranked(table, plain, Profile(plain), options)
    tried: dict[object, Reading] = {}
    for reading in ranked:
        tried.setdefault((reading.shape, reading.layout.columns), reading)
    listed = "; ".join(f"{described(x)} ({x.weakness})" for x in list(tried.values())[:3])
    is_no_table = ranked[0].objection in (Sign.PROSE, Sign.BRACKETS)
    cause = ranked[0].weakness if is_no_table else f"no reading is plausible. Tried {listed}"
    return FileError(
        f"{cause}. Put two names on each line, such as: alice,bob. If it has them, name the "
        f"columns ({option('columns')})."
    )


def _ranked(table: Table, plain: Table, profile: Profile, options: ReadOptions) -> list[Reading]:
    shapes = {"edgelist", "matrix", "adjlist"}
    if options.format in shapes or options.columns or options.weight:
        shapes &= {options.format if options.format in shapes else "edgelist"}
    if shapes == {"adjlist"} and not options.columns:
        return [listed_neighbours(table, options)]
    readings: list[Reading] = []
    headed = list(headings(plain, profile, options)) if shapes != {"matrix"} else []
    if "edgelist" in shapes:
        readings += edge_readings(headed, profile, options)
    if "matrix" in shapes:
        readings += matrix_readings(table, options)
    if "adjlist" in shapes:
        surveys = list(survey_readings(headed, profile, options))
        readings += surveys or neighbour_readings(table, profile, options)
    return sorted(readings, key=lambda reading: -reading.score)


def _outcome(reading: Reading, profile: Profile) -> object:
    """Equal for two readings that give one graph, as when each end has an id and a name."""
    layout = reading.layout
    if reading.shape != "edgelist" or max(layout.columns) >= len(profile.columns):
        return reading.shape, len(layout.body), layout.columns
    ends = np.column_stack([profile.columns[k].codes for k in sorted(layout.columns[:2])])
    return len(layout.body), group_numbers(ends.ravel())[0].tobytes()


def _named(reading: Reading, options: ReadOptions) -> tuple[int, ...]:
    return chosen_columns([options.weight or ""], reading.layout.header, reading.layout.body)


def _with_weight(reading: Reading, profile: Profile, options: ReadOptions) -> Reading:
    layout = reading.layout
    if reading.shape != "edgelist":
        return reading
    if options.weight:
        weight = _named(reading, options)
    else:
        weight = tuple(k for k in [likely_value(layout, profile)] if k is not None)
    return replace(reading, layout=replace(layout, columns=(*layout.columns, *weight)))
