"""Settings as flags: how they are declared, and how a message names one."""

import argparse
from collections.abc import Iterable
from typing import Any

from rnbrw_core.settings import DEFAULTS, OFFERED


def flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"


def as_flag(name: str, value: Any) -> str:
    """
    >>> as_flag("header", False), as_flag("directed", True), as_flag("format", "matrix")
    ('--no-header', '--directed', '--format matrix')
    """
    value = ",".join(map(str, value)) if isinstance(value, list) else value
    if value is not None and not isinstance(value, bool):
        return f"{flag(name)} {value}"
    return flag(f"no_{name}" if value is False else name)


def number(text: str) -> int | float:
    """A count as people type it: 1000000, 1_000_000 or 1e6. The library checks that it is whole."""
    try:
        return int(text)
    except ValueError:
        return float(text)


def add_settings(group: argparse._ActionsContainer, names: Iterable[str]) -> None:
    """A flag that is left out parses as None, which `Settings.picked_from` passes over."""
    for name in names:
        setting, default = OFFERED[name], DEFAULTS[name]
        about = [setting.meaning, *(f"{x}: {y}." for x, y in (setting.choices or {}).items())]
        options: dict[str, Any] = {"action": argparse.BooleanOptionalAction}
        if setting.choices:
            options = {"choices": setting.choices}
        elif setting.kind is not bool:
            is_whole = setting.kind is int
            options = {"type": number if is_whole else float, "metavar": "N" if is_whole else "X"}
        if default is not None and setting.kind is not bool:
            about.append(f"(default: {default})")
        group.add_argument(flag(name), help=" ".join(about), **options)


def add_choice(
    group: argparse._ActionsContainer, name: str, table: Iterable[str], about: str = "", **more: Any
) -> None:
    """A flag that takes a name from one of the library's tables."""
    default = f" (default: {more['default']})" if "default" in more else ""
    about = f"one of %(choices)s{about}{default}"
    group.add_argument(name, choices=table, metavar="NAME", help=about, **more)
