"""A result as a small piece of HTML for a notebook. Every value is text."""

from collections.abc import Iterable, Mapping
from html import escape
from itertools import islice
from typing import Any

from rnbrw_core.wording import printable

SHOWN_ROWS, LONGEST_CELL = 8, 90
NO_MATHS = "tex2jax_ignore mathjax_ignore"
"""Jupyter would set a name such as $x$ as a formula."""


def card(
    title: str,
    notes: Iterable[str] = (),
    columns: Mapping[str, Iterable[Any]] | None = None,
    rows: int = 0,
) -> str:
    """`columns` hold the first of so many `rows`."""
    parts = [f"<p><strong>{_text(title)}</strong></p>", *(f"<p>{_text(x)}</p>" for x in notes)]
    if columns:
        shown = list(islice(zip(*columns.values(), strict=True), SHOWN_ROWS))
        head = (
            "".join(_cell("th", name, x) for name, x in zip(columns, shown[0], strict=True))
            if shown
            else ""
        )
        body = "".join(f"<tr>{''.join(_cell('td', x, x) for x in row)}</tr>" for row in shown)
        parts.append(f"<table><thead><tr>{head}</tr></thead><tbody>{body}</tbody></table>")
        if rows > len(shown):
            parts.append(
                f"<p>… and {rows - len(shown):,} more. <code>to_pandas()</code> has all.</p>"
            )
    return f'<div class="{NO_MATHS}" style="max-width: 60em">{"".join(parts)}</div>'


def _cell(tag: str, value: Any, example: Any) -> str:
    text = (
        f"{round(value, 3):g}" if isinstance(value, float) else "" if value is None else str(value)
    )
    text = text if len(text) <= LONGEST_CELL else f"{text[: LONGEST_CELL - 1]}…"
    side = "left" if isinstance(example, str) else "right"
    return f'<{tag} style="text-align: {side}; padding: 0.3em 0.6em">{_text(text)}</{tag}>'


def _text(text: str) -> str:
    return escape(printable(text))
