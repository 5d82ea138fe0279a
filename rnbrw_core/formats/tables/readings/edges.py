"""Readings in which each row is an edge between two columns."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import combinations
from math import log2

import numpy as np

from rnbrw_core.arrays import Ints
from rnbrw_core.formats.assembly import word
from rnbrw_core.formats.options import ReadOptions
from rnbrw_core.formats.tables.layout import TableLayout, chosen_columns
from rnbrw_core.formats.tables.numerals import is_number
from rnbrw_core.formats.tables.profile import Profile
from rnbrw_core.formats.tables.readings.headers import Heading
from rnbrw_core.formats.tables.readings.signs import Reading, Sign, Signs, ramp
from rnbrw_core.formats.tables.vocabulary import NO_END, are_twins, end_columns

SENTENCE_END = re.compile(r"\b[a-z]{2,}[.!?]( [A-Z]|$)")
OPEN_BRACKET = re.compile(r"[(\[][^)\]]*")
ENOUGH_ROWS = 10
"""To hold a share of the rows against a reading."""
MOST_CATEGORIES = 6
Pair = tuple[int, int]


def edge_readings(
    headings: list[Heading], profile: Profile, options: ReadOptions
) -> Iterator[Reading]:
    if options.columns is not None:
        for header, body, signs in headings:
            columns = chosen_columns(options.columns, header, body)
            named = {Sign.HEADED_AS_ENDS: bool(header and end_columns(header))}
            yield Reading("edgelist", TableLayout(body, header, columns), {**signs, **named})
        return
    measured = PairSigns(profile)
    for header, body, signs in headings:
        named_ends = end_columns(header or ())
        pairs = {frozenset(pair): pair for pair in (*measured.pairs, named_ends) if pair}
        headed = _heading_signs(header or [], list(pairs.values()))
        looks = {} if named_ends else _looks(body.sample, body.separator)
        for pair in pairs.values():
            found = {**signs, **measured.of(*sorted(pair)), **headed[pair], **looks}
            objection = None if pair == named_ends else _objection(found, profile)
            yield Reading("edgelist", TableLayout(body, header, pair), found, objection)


def _objection(signs: Signs, profile: Profile) -> Sign | None:
    """A table of two columns gets the benefit of the doubt."""
    is_long, is_wide = profile.rows >= ENOUGH_ROWS, len(profile.used) > 2
    shares_names = signs.get(Sign.SHARED_NAMES) and not signs.get(Sign.ONE_PAIR_OF_MANY)
    limits = {
        Sign.PROSE: 0,
        Sign.BRACKETS: 0,
        Sign.FLAGS: 0 if is_wide and signs.get(Sign.FEW_NAMES) == 1 else 1,
        Sign.MEASUREMENTS: 2 if shares_names or profile.rows < 3 else 0,
        Sign.SELF_LOOPS: 0.55 if is_long else 2,
        Sign.LOST_ROWS: 0.5 if is_long and is_wide else 2,
    }
    return next((sign for sign, most in limits.items() if signs.get(sign, 0) > most), None)


def _heading_signs(header: list[str], pairs: list[Pair]) -> dict[Pair, Signs]:
    names, named = dict(enumerate(header)), end_columns(header)
    is_exact = bool(named) and [word(names[k]) for k in named or ()] == ["source", "target"]
    no_ends = {k for k, name in names.items() if NO_END.fullmatch(word(name))}
    twins = {
        (a, b)
        for a, b in pairs
        if are_twins(names.get(a, ""), names.get(b, "")) and no_ends.isdisjoint((a, b))
    }
    return {
        pair: {
            Sign.SOURCE_AND_TARGET if is_exact else Sign.HEADED_AS_ENDS: pair == named,
            Sign.NOT_THE_TWINS: bool(twins) and pair not in twins and pair != named,
            Sign.HEADED_OTHERWISE: len(no_ends.intersection(pair)) if len(pairs) > 1 else 0,
        }
        for pair in pairs
    }


class PairSigns:
    """The signs that the cells of two columns give, whatever their headings."""

    def __init__(self, profile: Profile) -> None:
        self.profile, self.of = profile, cache(self._measure)
        used, columns = profile.used, profile.columns
        self.pairs: list[Pair] = list(combinations(used, 2)) or [(0, 1)]
        self._owners = {k: {j for j in used if profile.determines(j, k)} for k in used}
        self._keys = set(filter(self._is_key, used))
        names = [
            k for k in used if not (columns[k].is_time or self._is_index(k) or k in self._keys)
        ]
        self._has_one_mode = any(self._shared(a, b) > 0.25 for a, b in combinations(names, 2))
        # Categories give way to two columns of names that have more values, and repeat them.
        least, most = min(MOST_CATEGORIES, profile.rows / 4), 0.9 * profile.rows
        varied = [k for k in names if least < columns[k].values - 1 < most]
        varied = [k for k in varied if not (columns[k].numeric or self._has_one_mode)]
        varied.sort(key=lambda k: -min(columns[k].values - 1, MOST_CATEGORIES + 1))
        self._first_two = tuple(sorted((varied if varied[1:] else names)[:2]))

    def _is_index(self, k: int) -> bool:
        first, second = self.profile.columns[:2]
        is_path = second.is_rising and (self.profile.rows > 3 or self._shared(0, 1) > 0)
        return k == 0 and first.is_rising and not is_path

    def _is_key(self, k: int) -> bool:
        """Such as the id of a post: a new word on each row, beside two columns that repeat."""
        profile, rows = self.profile, self.profile.rows
        repeating = (x for x in profile.columns if 4 < x.values < rows and x.numeric == 0)
        is_new = profile.columns[k].values == rows >= ENOUGH_ROWS and not profile.columns[k].numeric
        return is_new and np.count_nonzero(profile.overlap[k]) == 1 and len([*repeating]) > 1

    def _shared(self, a: int, b: int) -> float:
        one, other = self.profile.columns[a], self.profile.columns[b]
        overlap = self.profile.overlap[a, b]
        if not (one.starts_low and other.starts_low):
            return ramp(overlap, 0.1, 0.8)
        fewer, more = sorted((one.values, other.values))
        return ramp(overlap * (fewer / more) ** 0.5, 0.25, 0.85)  # as a share of the larger set

    def _measure(self, a: int, b: int) -> Signs:
        profile = self.profile
        if b >= len(profile.columns):
            return {}
        ends = source, target = profile.columns[a], profile.columns[b]
        u, v = source.codes, target.codes
        is_gap = profile.is_blank.copy()
        if source.numeric == target.numeric == 1 or profile.is_mark[u[u == v]].any():
            is_gap |= profile.is_mark
        is_whole = ~(is_gap[u] | is_gap[v])
        u, v = u[is_whole], v[is_whole]
        loops, shared = int((u == v).sum()), self._shared(a, b)
        edges = len(set((u * len(is_gap) + v)[u != v].tolist()))
        nodes = len({*u.tolist(), *v.tolist()})
        alike = (profile.overlap[[a, b]].min(axis=0) > 0.6 * profile.overlap[a, b]).sum() - 2
        is_star = a == 0 and source.values <= 2 and (target.is_rising or target.numeric < 1)
        fewer = min(source.values, target.values)
        could_tick = self._has_one_mode and profile.overlap[a, b] < 0.2
        times = sum(end.is_time or (end.is_sorted and could_tick) for end in ends)
        owners = self._owners.get(a, set()) - {b}, self._owners.get(b, set()) - {a}
        # In a log of posts, most may answer nobody or their own author, and the rest be a network.
        most = 0.4 if shared > 0.5 and edges > nodes > 5 else 1
        return {
            Sign.SHARED_NAMES: shared,
            Sign.DISTINCT_EDGES: edges / profile.rows,
            Sign.SIMPLE: _simplicity(u, v, len(u) - edges),
            Sign.ALIKE: 1 - abs(source.numeric - target.numeric),
            Sign.WORDS: 1 - max(source.numeric, target.numeric),
            # Between two kinds of node, the order of the columns is nearly all there is to go by.
            Sign.FIRST_TWO: ((a, b) == self._first_two) * (1 if self._has_one_mode else 2.5),
            Sign.ADJACENT: b == a + 1,
            Sign.FEW_NAMES: ramp(log2(nodes or 1), 4, 1),
            Sign.FEW_AT_ONE_END: 0 if is_star else ramp(log2(fewer or 1), 3.5, 1),
            Sign.FLAGS: not is_star and profile.rows > 4 and any(end.is_flag for end in ends),
            Sign.CLASSES: all(owners) and len(owners[0] | owners[1]) > 1,
            Sign.TIMES: times * (1 - shared / 2),
            Sign.ROW_NUMBERS: (source.is_rising != target.is_rising and not is_star)
            * ramp(profile.rows, 2, 7),
            Sign.KEYS: self._has_one_mode and not self._keys.isdisjoint((a, b)),
            Sign.MEASUREMENTS: sum(end.is_measurement for end in ends),
            # Ends seldom agree, where any two columns with the same values do so now and then.
            Sign.SELF_LOOPS: min(loops / profile.rows, most) + 0.1 * (loops > 0),
            Sign.LOST_ROWS: min(1 - len(u) / profile.rows, most),
            Sign.ONE_PAIR_OF_MANY: ramp(alike, 1, 4) * (shared > 0),
        }


def _simplicity(u: Ints, v: Ints, faults: int) -> float:
    """Whether the repeats and self-loops are far fewer than if the two columns were unrelated."""
    if (rows := len(u)) < 2:
        return 0
    left, right = (np.bincount(x, minlength=max(u.max(), v.max()) + 1) for x in (u, v))
    repeats = (left * (left - 1)).sum() * (right * (right - 1)).sum() / (2 * rows * (rows - 1))
    expected = min(repeats + (left * right).sum() / rows, rows)
    return ramp(expected, 0, 5) * ramp(faults, 0.4 * expected + 1e-9, 0)


def _looks(sample: list[list[str]], separator: str | None) -> Signs:
    rows = [row for row in sample if len(row) > 1]
    return {
        Sign.PROSE: bool(rows) and _is_prose(rows, separator),
        Sign.BRACKETS: bool(rows) and all(OPEN_BRACKET.fullmatch(row[0]) for row in rows),
    }


def _is_prose(rows: list[list[str]], separator: str | None) -> bool:
    """Sentences cut at their spaces, or at their commas into names that are each used once."""
    lines = [" ".join(row) for row in rows]
    are_sentences = 2 * sum(bool(SENTENCE_END.search(line)) for line in lines) >= len(lines)
    if separator == " ":
        with_values = sum(any(is_number(x) or x.startswith("{") for x in row) for row in rows)
        is_table = len(rows) > 4 and len(set(map(len, rows))) == 1
        are_long = 2 * sum(len(row) > 3 for row in rows) >= len(rows) > 2 * with_values
        first, second = ({row[k] for row in rows} for k in (0, 1))
        are_tagged = first & second and not any((first | second) & {*row[2:]} for row in rows)
        return are_sentences or (are_long and not (is_table or are_tagged))
    names = [cell for row in rows for cell in row[:2]]
    words = sum(name.count(" ") + 1 for name in names) / len(names)
    return (
        separator == ","
        and len(set(names)) == len(names)
        and (words > 5 or (words > 1.5 and are_sentences))
    )
