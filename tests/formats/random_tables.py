"""Random graphs, written as the tables that people have. Each comes with its true edges."""

import datetime
import itertools
import random

import numpy as np

SYLLABLES = ["ar", "bel", "cor", "do", "el", "fen", "gu", "hal", "is", "jo", "ka", "lum"]
ENDS = [("source", "target"), ("from", "to"), ("i", "j"), ("Gene A", "Gene B"), ("buyer", "seller")]
GAPS = ["", "NA", "-", "NaN"]


def names_for(n, rng):
    words = ["".join(x).title() for x in itertools.product(SYLLABLES, repeat=3)]
    return rng.choice(
        [
            rng.sample(words, n),
            [f"n{k}" for k in range(n)],
            [str(k) for k in range(n)],
            [str(k + 1) for k in range(n)],
            [str(k) for k in rng.sample(range(1000, 1900), n)],
        ]
    )


def random_edges(rng):
    n = rng.choice([6, 10, 20, 50, 200])
    pairs = list(itertools.combinations(range(n), 2))
    edges = rng.sample(pairs, min(int(n * rng.choice([1.5, 2, 4])), len(pairs) * 2 // 3))
    if rng.random() < 0.7:
        edges = [edge if rng.random() < 0.5 else edge[::-1] for edge in edges]
    return n, sorted(edges) if rng.random() < 0.4 else edges


def distractions(rows, n, rng):
    """Each kind of column that is no end, as its headings and its cells."""
    m, kinds = len(rows), [rng.choice(["NUR", "DOC", "PAT", "ADM"]) for _ in range(n)]
    day = datetime.date(2020, 1, 1)
    ticks = list(itertools.accumulate(rng.choice([0, 20, 20, 40]) for _ in rows))
    floors = [rng.randrange(1, 5) for _ in range(n)]
    return [
        {"time": [140 + tick for tick in ticks]},
        {"when": [1_600_000_000 + rng.randrange(10**7) for _ in rows]},
        {"date": [day + datetime.timedelta(rng.randrange(400)) for _ in rows]},
        {"year": [rng.randrange(1990, 2024) for _ in rows]},
        {"row": sorted(rng.sample(range(1, 3 * m), m))},
        {"id": range(m)},
        {"class_a": [kinds[u] for u, _ in rows], "class_b": [kinds[v] for _, v in rows]},
        {"floor1": [floors[u] for u, _ in rows], "floor2": [floors[v] for _, v in rows]},
        {"relation": [rng.choice(["friend", "kin", "work"]) for _ in rows]},
        {"score": [round(rng.random(), 3) for _ in rows]},
        {"p": [round(rng.random(), 2) for _ in rows], "q": [round(rng.random(), 2) for _ in rows]},
        {"stars": [rng.randrange(1, 6) for _ in rows]},
        {"points": [rng.randrange(100) for _ in rows]},
    ]


def edge_table(rng):
    n, rows = random_edges(rng)
    names = names_for(n, rng)
    if rng.random() < 0.2:  # contacts, which happen again and again
        rows = rows + rng.choices(rows, k=3 * len(rows))
    others = [
        x
        for kind in rng.sample(distractions(rows, n, rng), rng.randint(0, 4))
        for x in kind.items()
    ]
    gap = rng.choice(GAPS)
    others = [
        (heading, [gap if rng.random() < share else x for x in cells])
        for heading, cells in others
        for share in [rng.choice([0, 0, 0, 0.2, 0.7])]
    ]
    ends = [(x, [names[row[k]] for row in rows]) for k, x in enumerate(rng.choice(ENDS))]
    columns = [*ends, *others]
    rng.shuffle(columns)
    lines = list(zip(*(cells for _, cells in columns), strict=True))
    if rng.random() < 0.5:
        lines.insert(0, [heading for heading, _ in columns])
    return joined(lines, rng), {frozenset((names[u], names[v])) for u, v in rows}


def matrix_table(rng):
    n = rng.choice([3, 4, 5, 6, 8, 12, 30, 100])
    draw = np.random.default_rng(rng.randrange(2**32))
    kind = rng.choice(["binary", "counts", "correlations", "arcs"])
    values = np.triu(draw.random((n, n)) < 0.4, 1) | np.eye(n, k=1, dtype=bool)
    values = values * (draw.integers(1, 30, (n, n)) if kind == "counts" else 1)
    if kind == "correlations":
        values = np.corrcoef(draw.normal(size=(n, 9)))
    else:
        values = values + values.T * (draw.random((n, n)) < (0.5 if kind == "arcs" else 1))
    style = rng.choice(["%.18e", "%.4f", "%g"] if kind == "correlations" else ["%.18e", "%d", "%d"])
    cells = [[style % x for x in row] for row in values]
    gap = rng.choice(GAPS)
    if kind != "arcs" and rng.random() < 0.3:
        cells = [[x if j > i else gap for j, x in enumerate(row)] for i, row in enumerate(cells)]
    has_top, has_side = rng.choice([(1, 1), (1, 1), (0, 0), (0, 0), (1, 0), (0, 1)])
    names = names_for(n, rng) if has_top or has_side else [str(k + 1) for k in range(n)]
    lines = [[name] * has_side + row for name, row in zip(names, cells, strict=True)]
    if has_top:
        lines.insert(0, [rng.choice(["", "", "name"])] * has_side + names)
    linked = ((i, j) for i in range(n) for j in range(n) if i != j and float(style % values[i, j]))
    return joined(lines, rng), {frozenset((names[i], names[j])) for i, j in linked}


def two_mode_table(rng):
    rows, columns = rng.choice([4, 9, 40, 300]), rng.choice([3, 6, 14, 50])
    people, events = [f"Person {k}" for k in range(rows)], [f"E{k}" for k in range(columns)]
    most = rng.choice([1, 1, 9])
    cells = [[rng.randint(1, most) * (rng.random() < 0.4) for _ in events] for _ in people]
    lines = [[rng.choice(["", "name"]), *events]]
    lines += [[name, *row] for name, row in zip(people, cells, strict=True)]
    linked = ((i, j) for i in range(rows) for j in range(columns) if cells[i][j])
    return joined(lines, rng), {frozenset((people[i], events[j])) for i, j in linked}


def annotated_table(rng):
    """A square or two-mode matrix, among columns that describe its rows."""
    n, most = rng.choice([8, 20, 60, 300]), rng.choice([1, 1, 9, 200])
    side = [f"Site {k}" for k in rng.sample(range(1000), n)]
    top = side if rng.random() < 0.3 else [f"sp{k}" for k in range(rng.choice([6, 12, 50]))]
    cells = [[rng.randint(1, most) * (rng.random() < 0.4 and x != y) for y in top] for x in side]
    described = [
        ["habitat", *rng.choices(["bog", "wood", "heath"], k=n)],
        ["date", *(datetime.date(2020, 1, 1) + datetime.timedelta(k) for k in range(n))],
        ["notes", *(["flooded"] + [""] * 6 + rng.choices(["", "", "dry"], k=n - 7))],
        ["taxonomy", *(f"Bacteria|Phylum {rng.randrange(n // 2)}" for _ in side)],
    ]
    before, after = [["name", *side]], []
    for column in rng.sample(described, rng.randint(1, 3)):
        place = rng.choice([before, after])
        place.insert(rng.randint(0, len(place)), column)
    if rng.random() < 0.3:
        before.insert(0, [rng.choice(["", "id"]), *range(n)])
    lines = [
        [*(x[i] for x in before), *row, *(x[i] for x in after)]
        for i, row in enumerate([top, *cells])
    ]
    if rng.random() < 0.3:
        lines.insert(0, [""] * len(before) + sorted(rng.choices(["Trees", "Herbs"], k=len(top))))
    linked = (
        (x, y) for x, row in zip(side, cells, strict=True) for y in itertools.compress(top, row)
    )
    return joined(lines, rng), set(map(frozenset, linked))


def scored_edges(rng):
    """An edge list with a key and many scores, which has the outline of an annotated matrix."""
    n, rows = random_edges(rng)
    names, others = names_for(n, rng), [f"drug {k}" for k in range(n)]
    firsts = others if rng.random() < 0.3 and not names[0].isdigit() else names
    scores = [f"score{k}" for k in range(rng.choice([4, 6, 10]))]
    scores = rng.choice([scores, ["fusion", "homology", "coexpression", "database", "text"]])
    blank = rng.choice([0, 0, 0.6])
    lines = [["key", *rng.choice(ENDS), *scores]]
    lines += [
        [f"EBI-{k}", firsts[u], names[v]]
        + [rng.randrange(1000) * (rng.random() >= blank) for _ in scores]
        for k, (u, v) in enumerate(rows)
    ]
    return joined(lines, rng), {frozenset((firsts[u], names[v])) for u, v in rows}


def joined(lines, rng):
    is_spaceable = all(str(x) and " " not in str(x) for line in lines for x in line)
    separator = rng.choice(",;\t " if is_spaceable else ",;\t")
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def random_table(make, seed):
    return make(random.Random(f"{make.__name__} {seed}"))
