"""What our XML exports write in place of values that other programs cannot take."""

import re
from functools import cache
from xml.parsers import expat

ZERO_WEIGHT = "1.00E-30"
"""Gephi drops an edge of weight 0 as it imports it."""
ESCAPED_IDS = "rnbrw_escaped_ids"
"""The graph attribute of a GraphML file whose ids went through `as_token`."""

_UNSAFE = re.compile(r"[^A-Za-z0-9._:-]|_(?=x[0-9A-F]{4})")
_ESCAPE = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4}|(?:0[0-9A-F]|10)[0-9A-F]{4})_")


def as_token(text: str) -> str:
    """Text as an XML name token, which a GraphML id must be.

    >>> as_token("Zoë, B.")
    'Zoë_x002C__x0020_B.'
    """
    return _UNSAFE.sub(lambda match: _in_a_token(match[0]), text)


def from_token(token: str) -> str:
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), token)


@cache
def _in_a_token(character: str) -> str:
    if not character.isascii() and _can_be_in_a_name(character):
        return character
    return f"_x{ord(character):0{4 if ord(character) < 2**16 else 6}X}_"


def _can_be_in_a_name(character: str) -> bool:
    """Expat has the strict lists of XML 1.0's fourth edition, which validators go by."""
    try:
        expat.ParserCreate().Parse(f"<a{character}/>", True)
    except (expat.ExpatError, UnicodeError):
        return False
    return True
