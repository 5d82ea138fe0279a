"""The words that people put at the top of a column."""

import re
from collections.abc import Sequence

from rnbrw_core.formats.assembly import word

_ENDING = r"(node|vertex)?(n?id|name|label|idx|index|key)?"
SOURCE = re.compile(
    r"(node|id)?(source|src|from|origine?|start|(ab)?sender|ego|citing|quelle|von|origen|remitente"
    rf"|expéditeur){_ENDING}"
)
TARGET = re.compile(
    r"(node|id)?(target|tgt|trg|dst|dest|destination|to|end|receiver|recipient|alter|cited|ziel"
    rf"|nach|empfänger|destino|destinatario|cible|destinataire){_ENDING}"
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
    r"(edge|row|interaction|su|.*(post|comment|message|tweet))id"
    r"|.*(time|timestamp|date|year|weight|score|rating|count)s?"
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
    **{f"{digit}{tail}": digit for digit in "01" for tail in ("", ".0", ",0", ".00", "e+00")},
    **dict.fromkeys(["true", "t", "yes", "y", "x", "✓", "wahr", "ja", "oui", "sí"], "1"),
    **dict.fromkeys(["false", "f", "no", "n", "falsch", "nein", "non"], "0"),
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
_OCCASION = (
    r"dates?|datum|fecha|years?|jahr|année|año|month|monat|mois|week|woche|semaine|semana|wave"
    r"|welle|vague|round|runde|ronda|period|season|episode|chapter|session|phase|semester|zeitpunkt"
)
"""In the plural, most of them would head a count."""
NO_VALUE = re.compile(
    r".*(timestamp|type|class|group|code|index|layer|(?<!cov)(?<!pa)id|lat|lon|lng|key|colou?r)s?"
    rf"|.*(?<!per)(?<!p[ao]r)(?<!pro)({_OCCASION})(no|nr|number|(of|de).*)?|(.*de)?ola(de.*)?|mes"
    r"|(start|end|first|last)?(time|t|day)|time(stamp|step|point).*|quarter|visit|age.?|sex|gender"
    r"|start|end|book|directed|mutual|reciprocal|p|pvalue|rank|penwidth|(font|arrow)size|minlen"
)
"""The headings of numbers that say something else of an edge than how strong it is."""
LINKED = re.compile(
    r"(is|are|has)?(tied?|link(ed)?|edge|connect(ed|ion)|adjacent|kante|verbunden|lien|vínculo)"
)
"""The headings of a yes or a no that says whether a pair is an edge."""
TOTALS = ("total", "totals", "grandtotal", "sum", "summe", "gesamt", "somme", "suma")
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


def plain_id(name: str) -> str:
    """A column of ids that has a gap is saved with fractions.

    >>> plain_id("123.0"), plain_id("1.10"), plain_id("v2.0")
    ('123', '1.10', 'v2.0')
    """
    return name[:-2] if name.endswith((".0", ",0")) and name[:-2].lstrip("-").isdecimal() else name


def is_column_word(cell: str) -> bool:
    text = word(cell)
    is_known = any(pattern.fullmatch(text) for pattern in (THING, SOURCE, TARGET, NO_END))
    return is_known or text in (*NODES, *COMMUNITIES, "i", "j", "u", "v")
