"""Which column of an edge list is the weight. It takes evidence, and none is no weight."""

from rnbrw_core.formats.assembly import WEIGHTS, first_named
from rnbrw_core.formats.tables.layout import TableLayout, are_dicts, has_index
from rnbrw_core.formats.tables.numerals import mostly_numbers
from rnbrw_core.formats.tables.profile import RUN, Profile

TOTAL_SCORES = ("combinedscore",)


def likely_weight(layout: TableLayout, profile: Profile) -> int | None:
    """The column headed so; or with no heading, the only one after the ends that could be."""
    header, body, ends = layout.header, layout.body, layout.columns
    width = len(layout.column_names)
    others = [k for k in range(int(has_index(header, body)), width) if k not in ends]
    if header:
        named = {header[k]: k for k in reversed(others) if k < len(header)}
        if name := first_named((*WEIGHTS, *TOTAL_SCORES), named):
            cells = body.sampled(named[name])
            is_sure = first_named(["weight"], [name]) or mostly_numbers(cells) or not cells
            return named[name] if is_sure else None
        others = [k for k in others if k >= len(header) or header[k] == str(k - min(ends))]
    if others == [max(ends) + 1] and not body.sampled(others[0]):  # it starts further down
        return others[0]
    others = [k for k in others if k < len(profile.columns)]
    if dicts := [k for k in others if are_dicts(body.sampled(k))]:
        return dicts[0]
    amounts = [k for k in others if _could_be_an_amount(body.sampled(k), k, profile)]
    if len(amounts) != 1 or amounts[0] < min(ends) or profile.columns[amounts[0]].has_marks:
        return None
    return amounts[0]


def _could_be_an_amount(cells: list[str], k: int, profile: Profile) -> bool:
    """Whole numbers in order are times or ids, unless they start as counts sorted by size do."""
    column = profile.columns[k]
    if not mostly_numbers(cells) or column.is_time:
        return False
    if column.is_measurement or len(cells) < RUN:
        return True
    is_code = column.values == profile.rows and len({*map(len, cells)}) == 1 and len(cells[0]) > 4
    are_counts = cells[:2] == ["1", "1"] and 3 * column.values < profile.rows
    return not is_code and (are_counts or not column.is_sorted)
