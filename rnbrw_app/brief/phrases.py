"""Shares and names as the brief writes them."""

LONGEST_NAME = 40


def percent(part: float, whole: float) -> str:
    """Only all is 100%, and only none is 0%.

    >>> percent(1, 3), percent(999, 1000), percent(1, 1000), percent(0, 5), percent(5, 5)
    ('33%', 'over 99%', 'under 1%', '0%', '100%')
    """
    share = part / whole if whole else 0
    if 0.99 < share < 1:
        return "over 99%"
    return "under 1%" if 0 < share < 0.01 else f"{share:.0%}"


def named(name: str) -> str:
    """In quotes, since a name can hold commas and "and"; and short enough for a sentence."""
    return f"“{name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + '…'}”"
