"""The one place where the browser's messages are checked, and each is handed on once, in order.

A bad message is logged and ignored. Any other error is a bug of ours, and is raised.
"""

import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

import msgspec

from rnbrw_app.channel.messages import MESSAGES

T = TypeVar("T")
Handler = Callable[[Any], object]


class BadMessageError(Exception):
    """A message has the right shape, but names what its picture does not have."""


class NotYetError(Exception):
    """A handler's work goes on. It gets the same message again with the browser's next batch."""


class Numbered(msgspec.Struct):
    number: int
    body: Any


class MessageBatch(msgspec.Struct):
    """All that its sender has not seen to be heard, so a lost one does no harm."""

    sender: str
    messages: list[Numbered]


class Inbox:
    def __init__(self, line: str) -> None:
        self.line, self.sender, self.heard = line, "", 0
        self.waiting: deque[Numbered] = deque()

    def receive(self, sent: object, handle: Handler) -> None:
        with self._ignoring_bad_messages():
            batch = _checked(sent, MessageBatch)
            if batch.sender != self.sender:
                self.sender, self.heard = batch.sender, 0
            self.waiting = deque(x for x in batch.messages if x.number > self.heard)
        while self.waiting:
            try:
                with self._ignoring_bad_messages():
                    handle(_checked(self.waiting[0].body, MESSAGES[self.line]))
            except NotYetError:
                return
            except Exception:
                self.heard = self.waiting.popleft().number  # or it would come again for ever
                raise
            self.heard = self.waiting.popleft().number

    @contextmanager
    def _ignoring_bad_messages(self) -> Iterator[None]:
        try:
            yield
        except BadMessageError as error:
            logging.getLogger(__name__).warning("Ignored a message to %s: %r", self.line, error)


def item_at(items: Sequence[T], index: int) -> T:
    """For an `Index` of a message."""
    if index >= len(items):
        raise BadMessageError(f"there are {len(items)}, so none has the number {index}")
    return items[index]


def _checked(sent: object, kind: Any) -> Any:
    try:
        return msgspec.convert(sent, kind)
    except (msgspec.ValidationError, UnicodeError) as error:
        raise BadMessageError(str(error)[:200]) from error
