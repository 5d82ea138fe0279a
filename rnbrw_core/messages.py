"""Notices and errors that name an option, which each face words in its own way.

A message holds a placeholder for the option. Python callers read it as a keyword; the command asks
for it as a flag, and the app as a control.
"""

import json
import re
from collections.abc import Callable
from enum import Enum
from typing import Any, Self

Wording = Callable[[str, Any], str]
"""From an option's name, and its value or None, to what the reader should type or press."""

# Control characters, because users' text enters a message with those spelled out.
_VALUE = r'"[\w/ -]*"|true|false|null|[-+\d.e]+|\[[\d, ]+\]'
_PLACEHOLDER = re.compile(rf'\x02(\["\w+", (?:{_VALUE})\])\x03')


def option(name: str, value: str | float | tuple[int, ...] | None = None) -> str:
    """The placeholder for an option, to put into the text of a notice or an error."""
    return f"\x02{json.dumps([name, value])}\x03"


def as_keyword(name: str, value: Any) -> str:
    return f"{name}=…" if value is None else f"{name}={value!r}"


class Message(str):
    """Text with its options as keywords, which remembers where they are.

    >>> message = Message(f"If it is a matrix, use {option('format', 'matrix')}.")
    >>> message
    "If it is a matrix, use format='matrix'."
    >>> reworded(message, lambda name, value: value.upper())
    'If it is a matrix, use MATRIX.'
    """

    template: str
    kind: Enum | None
    """What code goes by, if it treats this notice apart from others."""

    def __new__(cls, text: str, kind: Enum | None = None) -> Self:
        message = super().__new__(cls, reworded(text, as_keyword))
        message.template, message.kind = template_of(text), kind or kind_of(text)
        return message


def kind_of(text: str) -> Enum | None:
    return text.kind if isinstance(text, Message) else None


def template_of(text: str) -> str:
    """The text with its placeholders, as it must be when it becomes part of a longer message."""
    return text.template if isinstance(text, Message) else text


def reworded(text: str, wording: Wording) -> str:
    return _PLACEHOLDER.sub(lambda match: wording(*json.loads(match[1])), template_of(text))


def without_options(text: str) -> str:
    """For a reader who can set no option: without the sentences and clauses that name one.

    >>> without_options(f"The weights were used. If not wanted, use {option('thin', False)}.")
    'The weights were used.'
    """
    sentences = re.split(r"(?<=[.?]) (?=[A-Z])", template_of(text))
    cut = (re.sub(r" unless [^,\x02]*\x02.*", ".", sentences[0]), *sentences[1:])
    return " ".join(x for x in cut if not _PLACEHOLDER.search(x))
