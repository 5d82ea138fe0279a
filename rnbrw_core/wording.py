"""Small pieces of English that notices and errors share."""

from collections.abc import Iterable, Sequence
from itertools import islice


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """A number with its noun.

    >>> counted(1, "edge"), counted(1200, "community", "communities")
    ('1 edge', '1,200 communities')
    """
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def quoted(value: object, longest: int = 40) -> str:
    """A user's text in quotes, cut short and with control characters spelled out.

    >>> print(quoted("two\\nlines"))
    "two\\nlines"
    """
    text = str(value)
    text = text if len(text) <= longest else text[: longest - 1] + "…"
    return f'"{printable(text)}"'


def printable(text: str) -> str:
    """Text that cannot move a terminal's cursor or change its colours."""
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def a_few(items: Iterable[object], total: int, shown: int = 3) -> str:
    """The first few of `total` items, and how many more there are.

    >>> a_few([4, 8, 15, 16, 23], 5)
    '4, 8, 15 and 2 more'
    """
    listed = ", ".join(str(item) for item in islice(items, shown))
    return listed if total <= shown else f"{listed} and {total - shown:,} more"


def listed(items: Sequence[str]) -> str:
    """
    >>> listed(["oak", "elm", "ash"]), listed(["oak"])
    ('oak, elm and ash', 'oak')
    """
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
