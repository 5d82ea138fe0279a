"""A visitor's works for as long as their session lasts, and which of them they have chosen."""

from collections.abc import Iterable, Mapping
from secrets import token_hex
from typing import Any, NamedTuple

from rnbrw_app import samples
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.uploads import Upload
from rnbrw_app.work import Work
from rnbrw_core import InputError
from rnbrw_core.projects.model.commands import Command, NewerData
from rnbrw_core.projects.model.history import UndoHistory
from rnbrw_core.projects.model.record import Display, Record
from rnbrw_core.projects.results import without_earlier_data

MOST_WORKS = 6
"""The browser has the older ones."""
SAMPLE, GENERATE, UPLOAD = "Sample", "Generate", "Upload"
STILL_SHOWN = "The page still shows the earlier graph."


class Refusal(NamedTuple):
    """Why the visitor's last input changed nothing. It is said until their record changes."""

    message: str
    record: Record | None


class Works:
    def __init__(self) -> None:
        self.by_id: dict[str, Work] = {}
        """The latest to be chosen is the last."""
        self.chosen: Work | None = None
        self.shown: Work | None = None
        """The last to give a graph. It stays on screen if the chosen one never has."""
        self.upload: Upload | None = None
        self.wanted = ""
        """On their way to being chosen: a file, and the id of what the browser keeps."""
        self.tab, self.sample = SAMPLE, samples.FIRST_SAMPLE
        self.generator: Mapping[str, Any] = {"generator": "lfr"}
        """What the sidebar's picker shows. A generator's parameters may not yet make a graph."""
        self._refusal = Refusal("", None)

    @property
    def has_begun(self) -> bool:
        return bool(self.chosen or self.upload or self.wanted)

    @property
    def refusal(self) -> str:
        is_current = self._refusal.record is (self.chosen and self.chosen.record)
        return self._refusal.message if is_current else ""

    def refuse(self, message: str) -> None:
        self._refusal = Refusal(message, self.chosen.record if self.chosen else None)

    def choose(self, work: Work) -> None:
        """If the visitor has had the same data before, their work on it goes on."""
        if (held := self.by_id.get(work.id, work)) is not work:
            held.take_source(work.record.source)
        others = [x for x in self.by_id.values() if x is not held and _is_worth_keeping(x)]
        self.by_id = {x.id: x for x in (*others, held)[-MOST_WORKS:]}
        self.chosen, self.upload, self.wanted = held, None, ""
        self._point_at(held.address)

    def choose_address(self, address: Mapping[str, Any], link: Iterable[Command] = ()) -> None:
        """That of a sample or a generated graph. The commands of a `link` are where it begins."""
        self._point_at(address)
        known_as = samples.about(address)
        if known_as and (held := self.by_id.get(known_as.id)):
            self.choose(held)
            return
        try:
            if "sample" in address:
                source = samples.sample(address["sample"])
            else:
                source = samples.generated(address["generator"], samples.parameters_in(address))
        except InputError as error:
            raise InputError(f"{error.message.template} {STILL_SHOWN}") from None
        assert known_as
        self.choose(work := Work(known_as.id, UndoHistory.of(Record(source)), tuple(link)))
        self._follow_link(work, is_a_step=False)

    def choose_tab(self, tab: str) -> None:
        """Each shows what it showed last."""
        self.tab = tab
        if tab != UPLOAD:
            self.choose_address({"sample": self.sample} if tab == SAMPLE else self.generator)
        elif uploads := [x for x in self.by_id.values() if not x.about]:
            self.choose(uploads[-1])

    def bring(self, upload: Upload) -> None:
        self.upload, self.wanted, self.tab = upload, "", UPLOAD

    def ask_for(self, key: str) -> None:
        if key in self.by_id:
            self.choose(self.by_id[key])
        else:
            self.upload, self.wanted = None, key

    def take_kept(self, key: str, history: UndoHistory) -> None:
        """What the browser had takes the place of a work that has only just begun."""
        kept, begun = Work(key, history, may_be_kept=False), self.by_id.pop(key, None)
        if begun:
            kept.take_source(begun.record.source)
            kept.link = begun.link
        self.choose(kept)
        self._follow_link(kept, is_a_step=True)

    def carry_on(self, earlier: Work, newer: NewerData) -> Work:
        """The earlier work stays as it is. The new one can be undone to it."""
        history = without_earlier_data(earlier.history).apply(newer)
        self.choose(work := Work(f"newer {token_hex(12)}", history, may_be_kept=False))
        return work

    def close(self, keys: Iterable[str], *, forget: bool) -> None:
        """Take works off the screen. The picker stays where it is."""
        keys, tab = set(keys), self.tab
        if forget:
            self.by_id = {key: x for key, x in self.by_id.items() if key not in keys}
        if self.shown and self.shown.id in keys:
            self.shown = None
        if self.chosen and self.chosen.id in keys:
            if self.shown:
                self.choose(self.shown)
            else:
                self.choose_address(self.chosen.address or {"sample": self.sample})
            self.tab = tab

    def _point_at(self, address: Mapping[str, Any]) -> None:
        self.tab = SAMPLE if "sample" in address else GENERATE if address else UPLOAD
        self.sample = address.get("sample", self.sample)
        self.generator = address if self.tab == GENERATE else self.generator

    def _follow_link(self, work: Work, *, is_a_step: bool) -> None:
        fault = ""
        for command in work.link:
            try:
                work.send(command)
            except InputError as error:
                fault = f"{error.message.template} The page shows the graph unprepared."
        if not is_a_step:
            work.history = UndoHistory.of(work.record)
        self.refuse(fault)


def _is_worth_keeping(work: Work) -> bool:
    """A sample that was only looked at is let go, and so is a file that gave no graph."""
    if work.about:
        return work.has_steps or bool(work.record.settings) or work.record.display != Display()
    return work.record is not work.unreadable or work.history.position > 0


def current_works() -> Works:
    return current_visitor().keep("works", None, Works)
