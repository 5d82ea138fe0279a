"""The words that people put at the top of a column."""

import re
from collections.abc import Sequence

from rnbrw_core.formats.assembly import word

_ENDING = r"(node|vertex)?(n?id|name|label|idx|index|key)?"
SOURCE = re.compile(
    rf"(node|id)?(source|src|from|origin|start|sender|ego|citing|quelle|von|origen){_ENDING}"
)
TARGET = re.compile(
    r"(node|id)?(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|alter|cited|ziel"
    rf"|nach|destino|cible){_ENDING}"
)
THING = re.compile(
    r"(node|vertex|id|name|label|key|person|people|friend|user|member|actor|author|character|gene"
    r"|protein|interactor|item|player|team|city|country|airport|page|paper|word|student|employee"
    r"|manager|follower|followee|parent|child|head|tail|col|column|var|unnamed|index|neighbou?r)"
    r"s?(id|name)?[012ab]?"
)
PAIRS = {("u", "v"), ("i", "j"), ("v1", "v2"), ("x1", "x2"), ("n1", "n2")}
_SIDE = r"\W*_?(?:1|2|a|b|i|j|x|y|u|v|left|right|from|to|source|target)"
TWIN = re.compile(rf"(?i)(.*?[^\W\d_]){_SIDE}(?:[\W_]+(.*))?")
NO_END = re.compile(
    r"(edge|row|interaction|su)id|.*(time|timestamp|date|year|weight|score|rating|count)s?"
    r"|(time|date|year|weight|score).*|t|w|value|age|amount|duration|distance"
    r"|(type|class|group|role|status|gender)[12abij]?"
)
MARKS = ("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N", "-", "?", ".")
"""What programs and people write for a missing value."""
TICKS = {
    **dict.fromkeys(["TRUE", "True", "true", "yes", "Yes", "x", "X", "✓"], "1"),
    **dict.fromkeys(["FALSE", "False", "false", "no", "No"], "0"),
}
"""Words that stand for numbers in a matrix."""
YES_OR_NO = {
    **dict.fromkeys(
        ["1", "1.0", "true", "t", "yes", "y", "x", "✓", "wahr", "ja", "oui", "sí"], "1"
    ),
    **dict.fromkeys(["0", "0.0", "false", "f", "no", "n", "falsch", "nein", "non"], "0"),
}
SIGNS = {
    **dict.fromkeys(["+", "pos", "positive", "ally", "allies", "alliance", "friend", "like"], "1"),
    **dict.fromkeys(["trust", "activation", "activates", "agree", "support"], "1"),
    **dict.fromkeys(["-", "−", "neg", "negative", "enemy", "enemies", "foe", "rival"], "-1"),
    **dict.fromkeys(["dislike", "distrust", "inhibition", "inhibits", "repression"], "-1"),
    **dict.fromkeys(["represses", "disagree", "oppose"], "-1"),
}
"""Both in lower case."""
DISTANCE = re.compile(
    r".*(distan[cz]|dissimilar|entfernung|kilomet|traveltime).*|dist|(dist|length)?(km|miles?)"
)
EFFORT = re.compile(r".*(seconde?s|minut|dura[tcç]|dauer|cost|kosten|length|longueur).*")
"""A long call binds, and a long journey does not."""
NO_VALUE = re.compile(
    r".*(timestamp|date|year|type|class|group|code|index|layer|(?<!cov)(?<!pa)id|lat|lon|lng)s?"
    r"|(start|end|first|last)?(time|t|day|week|month)|time(stamp|step|point).*|key|age.?|sex|gender"
    r"|season|episode|book|chapter|wave|round|period|directed|mutual|reciprocal|p|pvalue|rank"
)
"""The headings of numbers that say something else of an edge than how strong it is."""
TOTALS = ("total", "totals", "grandtotal", "sum", "summe", "gesamt")
NODES = ("node", "vertex", "id", "nodeid", "key", "name", "nodename", "label")
KNOWN = (
    *("truth", "groundtruth", "gt", "community", "communities", "communityid", "club", "faction"),
    *("group", "cluster", "partition", "membership", "block", "module", "class"),
)
DETECTED = ("modularityclass", "statinfclass")
"""What Gephi calls the partitions that it finds."""
COMMUNITIES = (*KNOWN, *DETECTED)


def end_columns(row: Sequence[str]) -> tuple[int, int] | None:
    """The source and target columns, if the row names both.

    >>> end_columns(["Weight", "TO", "from_id"])
    (2, 1)
    """
    words = [word(cell) for cell in row[:100]]
    if "source" in words and "target" in words:
        return words.index("source"), words.index("target")
    source, target = (
        next((k for k, w in enumerate(words) if pattern.fullmatch(w)), None)
        for pattern in (SOURCE, TARGET)
    )
    return None if source is None or target is None else (source, target)


def is_heading(row: Sequence[str]) -> bool:
    return end_columns(row) is not None


def sound_like_headings(first: str, second: str) -> bool:
    """Whether two cells would be likelier as headings than as names, were they used only once."""
    words = word(first), word(second)
    return words in PAIRS or any(THING.fullmatch(w) or SOURCE.fullmatch(w) for w in words)


def are_twins(first: str, second: str) -> bool:
    """Whether two headings differ only in the side that they name.

    >>> are_twins("Interactor A", "Interactor B"), are_twins("node1_id", "node2_id")
    (True, True)
    """
    one, other = TWIN.fullmatch(first.lstrip("#% ")), TWIN.fullmatch(second)
    if one and other and first != second:
        return one.groups() == other.groups()
    return (word(first), word(second)) in {*PAIRS, ("a", "b")}


def is_column_word(cell: str) -> bool:
    text = word(cell)
    is_known = any(pattern.fullmatch(text) for pattern in (THING, SOURCE, TARGET, NO_END))
    return is_known or text in (*NODES, *COMMUNITIES, "i", "j", "u", "v")
