"""Readings in which each row is a node and its neighbours, or a respondent and their answers."""

import re
from collections import defaultdict
from collections.abc import Iterator

import pyarrow as pa
import pyarrow.compute as pc

from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.layout import TableLayout, chosen_columns
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.readings.headers import Heading, headings
from rnbrw_core.formats.tables.readings.signs import Reading, Sign, Signs, ramp, score_of
from rnbrw_core.formats.tables.survey import Survey
from rnbrw_core.formats.tables.table import Table
from rnbrw_core.formats.tables.vocabulary import is_heading

MOST_RESPONDENTS, MOST_IN_SERIES, MOST_KEYS = 5_000, 100_000, 5
"""A longer table is tried as a survey only where its headings count up, as friend1 to 3 do."""
PLACE = re.compile(r"\d+(st|nd|rd|th|er|e|º|ª)?")
"""What tells the headings friend1 and friend2, or 1st choice and 2nd choice, apart."""


def neighbour_readings(table: Table, profile: Profile, options: ReadOptions) -> Iterator[Reading]:
    for header, body, signs in headings(table, profile, options) if _could_list(table) else ():
        if found := _signs(body):
            yield Reading("adjlist", TableLayout(body, header), {**signs, **found})


def listed_neighbours(table: Table, options: ReadOptions) -> Reading:
    """The reading of a table that is known to be an adjacency list."""
    if not options.header:
        return Reading("adjlist", TableLayout(table, None))
    return Reading("adjlist", TableLayout(table.below_first, table.sample[0]))


def survey_readings(
    found: list[Heading], profile: Profile, options: ReadOptions
) -> Iterator[Reading]:
    for header, body, signs in found:
        is_data = score_of(signs) < -1
        if options.columns:
            columns = chosen_columns(options.columns, header, body)
            yield Reading("adjlist", TableLayout(body, header, columns), signs)
        elif header and not (is_data or is_heading(header)) and 3 < len(body) <= MOST_IN_SERIES:
            for columns, more in _questions(TableLayout(body, header), profile):
                yield Reading("adjlist", TableLayout(body, header, columns), {**signs, **more})


def _questions(layout: TableLayout, profile: Profile) -> Iterator[tuple[tuple[int, ...], Signs]]:
    """The respondents' column and those that name them, which their headings group."""
    columns, names = profile.columns, layout.column_names
    used = [k for k in profile.used if not (columns[k].is_time or columns[k].is_measurement)]
    stems = [PLACE.sub("#", name) for name in names]
    series = [k for k in used if stems.count(stems[k]) > 2]
    keys = [k for k in used if columns[k].values > 0.8 * profile.rows]
    for key in [k for k in keys if k not in series or columns[k].numeric < 0.5][:MOST_KEYS]:
        others = [k for k in (series if len(layout.body) > MOST_RESPONDENTS else used) if k != key]
        if 20 * len((own := _words(profile, [key])) & _words(profile, others)) <= len(own):
            continue  # which spares most tables the rest
        survey, groups = Survey(layout, key), defaultdict[str, list[int]](list)
        for k in others:
            rows = list(filter(None, survey.answers([k])[0]))
            known = [x for row in rows for x in row if x in survey.known]
            is_varied = len(set(known)) > min(len(rows) / 4, 10)  # unlike a grade, or a rating
            if not rows or (is_varied and 2 * len(known) >= sum(map(len, rows))):
                is_apart = any(row[1:] for row in rows) or stems[k] != names[k]
                groups[stems[k] if is_apart else ""].append(k)
        for places in groups.values():
            if signs := _answer_signs(survey, places, places[0] in series):
                yield (key, *places), signs


def _words(profile: Profile, columns: list[int]) -> set[str]:
    return set(re.findall(r"\w+", " ".join(x for k in columns for x in profile.distinct(k))))


def _answer_signs(survey: Survey, places: list[int], is_series: bool) -> Signs:
    rows = list(zip(survey.respondents, survey.answers(places)[0], strict=True))
    arcs = {(one, other) for one, named in rows for other in named if other != one}
    reached = ramp(len({other for _, other in arcs} & survey.known) / len(survey.known), 0.2, 0.6)
    is_plain = is_series or len(places) == 1 or len({len(named) for _, named in rows}) > 3
    if not is_plain and all(map(str.isdecimal, survey.known)):  # or else edges, with an index
        reached *= ramp(sum(arc[::-1] in arcs for arc in arcs) / (len(arcs) or 1), 0.2, 0.5)
    repeats = sum(len({one, *named}) <= len(named) for one, named in rows) / len(rows)
    is_survey = reached and any(named[1:] for _, named in rows)
    return {Sign.NAMED_RESPONDENTS: reached, Sign.REPEATS_IN_ROWS: 2 * repeats} if is_survey else {}


def _could_list(table: Table) -> bool:
    """Two lengths are what one stray separator gives, and three cells are a weighted edge."""
    lengths = {len(row) for row in table.sample if len(row) > 1}
    return len(lengths) > 2 or min(lengths, default=0) > 3 or _has_colons(table)


def _has_colons(table: Table) -> bool:
    return len(table) > 1 and all(head.endswith(":") for head in table.sampled(0))


def _signs(body: Table) -> Signs:
    rows, heads = body.sample, body.sampled(0)
    lengths = {len(row) for row in rows if len(row) > 1}
    if not rows or len(set(heads)) < len(rows):
        return {}
    later = pa.array([cell for row in rows for cell in row[2:] if cell], pa.string())
    nodes = pa.concat_arrays([pc.utf8_rtrim(body.column(0), ":"), body.column(1)])
    met = nodes.filter(pc.is_in(nodes, later))
    known = pc.is_in(later, met).true_count / max(len(later), 1)
    if known < 0.3 and not _has_colons(body):
        return {}
    is_uneven = len(lengths) > 2 and all(map(all, rows))
    return {
        Sign.KNOWN_NEIGHBOURS: ramp(known, 0, 0.7) if is_uneven else ramp(known, 0.8, 1),
        Sign.UNEVEN_ROWS: is_uneven,
        Sign.COLONS: _has_colons(body),
        Sign.REPEATS_IN_ROWS: sum(len(set(row[1:])) < len(row[1:]) for row in rows) / len(rows),
    }
