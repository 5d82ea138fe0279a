"""The score of a reading: the signs that speak for or against it, and the points of each."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, unique
from functools import cached_property

from rnbrw_core.formats.tables.layout import TableLayout

CLOSE = 2.5
"""A reading within this many points of the best is reported beside it."""
CLOSE_IN_FEW_ROWS = 4.5
"""The same where a table has fewer rows than three for each column, and so proves little."""


@unique
class Sign(Enum):
    """Its points at full strength, and what it says of a reading."""

    # Whether the first row is a header.
    ANY_HEADER = -0.5, "the first row may be data"
    WORDS_ABOVE_NUMBERS = 8, "it has words above numbers"
    BLANK_CORNER = 6, "its first cell is blank, above an index"
    NUMBERED_HEADINGS = 6, "it numbers columns of words"
    SOUNDS_LIKE_HEADINGS = 4, "it has words that head columns"
    WORD_ABOVE_CLASSES = 6, "it has a word that is none of the few below it"
    UNLIKE_THE_NAMES = 4, "it is spelled unlike every name below it, and never returns"
    SET_APART = 3.5, "a blank line follows it"
    IN_A_COMMENT = 12, "a comment names the columns"
    NAMES_A_NODE = -6, "the header would name a node"
    SPELLED_AS_NAMES = -4, "the header would be spelled as the names are"
    NUMBERS_ABOVE_NUMBERS = -8, "the header would be numbers"

    # Whether two columns are the ends of edges.
    SHARED_NAMES = 7, "the ends share their names"
    DISTINCT_EDGES = 2, "each row is a new edge"
    SIMPLE = 5, "it has far fewer repeats and self-loops than chance would give"
    ALIKE = 1.5, "both ends are words, or both numbers"
    WORDS = 1, "the ends are words"
    FIRST_TWO = 2, "they are the first columns"
    ADJACENT = 0.4, "they stand side by side"
    SOURCE_AND_TARGET = 12, "they are headed source and target"
    HEADED_AS_ENDS = 7, "they are headed as from and to are"
    NOT_THE_TWINS = -3, "two other columns are headed as a pair"
    HEADED_OTHERWISE = -5, "a heading says that it is no end"
    FEW_NAMES = -6, "there would be few nodes"
    FEW_AT_ONE_END = -3, "one end has few values"
    FLAGS = -8, "one end is only 0 and 1"
    CLASSES = -5, "they are classes of two other columns"
    TIMES = -6, "they are times"
    ROW_NUMBERS = -3, "they number the rows"
    KEYS = -6, "one end only tells the rows apart"
    MEASUREMENTS = -8, "they are measurements, not names"
    SELF_LOOPS = -8, "most rows would be self-loops"
    LOST_ROWS = -8, "most rows would lack an end"
    ONE_PAIR_OF_MANY = -6, "other columns hold just the same values"
    PROSE = -1, "it reads like prose, not like a graph"
    BRACKETS = -1, "its rows are in brackets, which would become part of the names"

    # Whether the table is a matrix.
    SQUARE = 21, "it is square, and too large to be so by chance"
    SMALL_SQUARE = -4, "a few weighted edges are as square as it is"
    SYMMETRIC = 7, "its triangles match, or one is empty"
    PLAIN_DIAGONAL = 7, "its diagonal is empty"
    NAMES_MATCH = 10, "rows and columns have the same names"
    ZEROS_AND_ONES = 6, "its entries are 0 and 1"
    MANY_ZEROS = 7, "many entries are 0"
    WIDE = 7, "it has many columns of numbers"
    CROSS_TABLE = 10, "it has words along two sides, and a blank corner"
    COUNTING_NAMES = 3, "its names count up"
    NUMBERS_AS_NAMES = -5, "its names would be numbers"
    NUMBER_IN_CORNER = -8, "its corner is an entry"
    REPEATED_NAMES = -15, "its names repeat"
    ENTRIES_AS_NAMES = -25, "its names would be measurements"
    NAMES_AS_ENTRIES = -25, "its entries would be words"
    DESCRIBED_ROWS = 5, "its headings stand above columns that describe its rows"
    ENDS_BESIDE = -25, "two columns beside it repeat their names as the ends of edges do"
    ENDS_INSIDE = -10, "its first two columns share their values as the ends of edges do"
    HEADED_AS_SCORES = -6, "its columns are headed as scores are"
    MISSHAPEN = -8, "its rows and columns do not line up"

    # Whether each row is a node and its neighbours.
    KNOWN_NEIGHBOURS = 12, "the neighbours are nodes elsewhere"
    NAMED_RESPONDENTS = 26, "the answers name most of the respondents"
    UNEVEN_ROWS = 7, "its rows differ in length"
    COLONS = 15, "each row starts with a name and a colon"
    REPEATS_IN_ROWS = -20, "rows would list a node twice"


Signs = Mapping[Sign, float]
"""The strength of each sign that a reading shows: 1 at full, and 2 where both ends show it."""


@dataclass(frozen=True, eq=False)
class Reading:
    shape: str
    """The name of a format: "edgelist", "matrix" or "adjlist"."""
    layout: TableLayout
    signs: Signs = field(default_factory=dict)
    objection: Sign | None = None
    """Why it cannot be the answer, even if it scores best."""

    @cached_property
    def score(self) -> float:
        return score_of(self.signs)

    @property
    def weakness(self) -> str:
        worst = min(self.signs, key=lambda sign: sign.value[0] * self.signs[sign])
        return (self.objection or worst).value[1]


def score_of(signs: Signs) -> float:
    return sum(sign.value[0] * strength for sign, strength in signs.items())


def ramp(value: float, low: float, high: float) -> float:
    """A strength that is 0 at `low` and grows evenly to 1 at `high`.

    >>> ramp(3, 2, 6), ramp(9, 2, 6), ramp(3, 6, 2)
    (0.25, 1.0, 0.75)
    """
    return min(1.0, max(0.0, (value - low) / (high - low)))
