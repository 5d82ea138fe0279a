"""A table with a row for each respondent, and columns in which they name others."""

import re
from collections.abc import Sequence
from functools import cache

from rnbrw_core.formats.tables.ends import BRACKETS, LIST_MARKS
from rnbrw_core.formats.tables.layout import TableLayout
from rnbrw_core.formats.tables.margins import without_strays
from rnbrw_core.formats.tables.vocabulary import MARKS, plain_id

CODE = re.compile(r"(?i)|0+|-\d+|77+|88+|9+[789]|no(ne|body| one)|niemand|keine?r?|personne|nadie")
"""What fills an unused place, unless a respondent is called so."""


class Survey:
    def __init__(self, layout: TableLayout, key: int) -> None:
        self.body = without_strays(layout.body, layout.header, (key,))
        self.respondents = list(map(plain_id, self.body.column(key).to_pylist()))
        self.known, self.lists = set(self.respondents), cache(self._lists)

    def _lists(self, column: int) -> list[list[str]]:
        """What each row's cell lists. A mark that some respondent's name holds parts nothing."""
        marks = "\n" + "".join(set(LIST_MARKS) - set("".join(self.known)))
        lists = map(re.compile(f"[{marks}]").split, self.body.column(column).to_pylist())
        return [[x if x in self.known else plain_id(x.strip(BRACKETS)) for x in y] for y in lists]

    def answers(self, columns: Sequence[int]) -> tuple[list[list[str]], set[str]]:
        """The names that each respondent gave, and the codes that were taken for no name."""
        by_row = zip(*map(self.lists, columns), strict=True)
        rows = [[x for cell in cells for x in cell] for cells in by_row]
        strangers = [x for row in rows for x in row if x not in self.known]
        codes = {x for x in set(strangers) if x in MARKS or CODE.fullmatch(x)}
        codes |= {x for row in rows for x in set(row) - self.known if row.count(x) > 2}
        return [[x for x in row if x not in codes] for row in rows], codes - {""}
