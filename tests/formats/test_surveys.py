"""Surveys, and tables whose ends are not their first two columns."""

import io
import random

import pandas as pd
import pytest

import rnbrw_core as rc
from rnbrw_core.formats import preview
from tests.formats.random_tables import SYLLABLES
from tests.formats.samples import pairs, read, said, upload, weighted

WORDS = [f"{a}{b}".title() for a in SYLLABLES for b in SYLLABLES]
LANGUAGES = {
    "en": ("pupil", "year group", "Choice {}", "Who do you play with?", "None"),
    "de": ("Schüler", "Stufe", "{}. Wahl", "Mit wem spielst du?", "niemand"),
    "fr": ("élève", "niveau", "ami_{}", "Avec qui joues-tu ?", "personne"),
    "es": ("alumno", "curso", "amigo{}", "¿Con quién juegas?", "nadie"),
}


def table(header, rows, rng, separator=None):
    """With its columns in any order."""
    frame = pd.DataFrame(rows, columns=header, dtype=object)
    order = rng.sample(header, len(header))
    return frame[order].to_csv(sep=separator or rng.choice(",;\t"), index=False)


def edges_of(graph):
    return {frozenset(map(str, pair)) for pair in pairs(graph)}


def nominations(names, rng, most):
    chosen = {x: rng.sample([y for y in names if y != x], rng.randint(0, most)) for x in names}
    return chosen, {frozenset((str(x), str(y))) for x in chosen for y in chosen[x]}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("seed", range(6))
def test_each_place_of_a_survey_gives_an_edge_and_its_code_gives_none(language, seed):
    who, grade, place, _, nobody = LANGUAGES[language]
    rng = random.Random(f"{language}{seed}")
    n, most = rng.choice([12, 25, 80]), rng.choice([3, 5, 7])
    names = rng.choice([range(1, n + 1), range(201, 201 + n), rng.sample(WORDS, n)])
    code = rng.choice(["", "NA", nobody] if names[0] in WORDS else ["", 0, 88, 99, -1, 999, "NA"])
    chosen, edges = nominations(names, rng, most)
    grades = {x: rng.choice([5, 6]) for x in names}
    rows = [[x, grades[x], *(y + [code] * most)[:most]] for x, y in chosen.items()]
    graph = read(table([who, grade, *(place.format(k + 1) for k in range(most))], rows, rng))
    assert (edges_of(graph), graph.n) == (edges, n)
    assert graph.node_attributes[grade].tolist() == [grades[type(names[0])(x)] for x in graph.names]


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(("mark", "name"), [(", ", "{}"), (";", "{}, J."), ("; ", "sp|{}|x")])
def test_a_forms_list_of_names_gives_an_edge_for_each(language, mark, name):
    who, team, _, question, nobody = LANGUAGES[language]
    rng = random.Random(language + mark)
    chosen, edges = nominations([name.format(x) for x in rng.sample(WORDS, 30)], rng, 5)
    rows = [
        [f"2025-03-{k % 28 + 1:02} 10:{k:02}", x, rng.choice("AB"), mark.join(y) or nobody]
        for k, (x, y) in enumerate(chosen.items())
    ]
    graph = read(table(["stamp", who, team, question], rows, rng))
    assert (edges_of(graph), graph.n, set(graph.node_attributes[team])) == (edges, 30, {"A", "B"})


def test_a_form_may_have_three_rows_of_headings():
    rng = random.Random(4)
    chosen, edges = nominations(WORDS[:20], rng, 4)
    header = ["StartDate", "Progress", "Q1", "Q2"]
    above = [["Start Date", "Progress", "Your name", "Whom do you ask?"]]
    above.append([f'{{"ImportId":"{x}"}}' for x in header])
    rows = [["2025-03-04", 100, x, ",".join(y)] for x, y in chosen.items()]
    graph = read(table(header, [*above, *rows], rng))
    assert (edges_of(graph), graph.n, graph.input_weights) == (edges, 20, None)


def test_a_long_survey_is_known_by_its_numbered_headings():
    n = 6_000
    rows = "".join(f"{k},{k * 7 % n + 1},{k * 11 % n + 1},-9\n" for k in range(1, n + 1))
    edges = {frozenset((str(k), str(k * x % n + 1))) for k in range(1, n + 1) for x in (7, 11)}
    assert edges_of(read("id,f1,f2,f3\n" + rows)) == edges


def test_two_questions_are_two_readings_and_the_others_options_choose_it():
    rng, names = random.Random(0), WORDS[:20]
    (liked, likes), (shunned, shuns) = (nominations(names, rng, 3) for _ in range(2))
    rows = [[x, *(liked[x] + [""] * 3)[:3], *(shunned[x] + [""] * 3)[:3]] for x in names]
    text = "name,like1,like2,like3,avoid1,avoid2,avoid3\n" + "\n".join(map(",".join, rows))
    ways = preview(upload(text)).alternatives
    assert [edges_of(read(text, **way.options)) for way in ways] in ([likes, shuns], [shuns, likes])
    assert f"format='adjlist' and columns={list(ways[1].options['columns'])}" in said(read(text))


def test_a_frame_whose_gaps_made_floats_of_the_ids_is_the_same_survey():
    chosen, edges = nominations(range(1, 21), random.Random(1), 4)
    frame = pd.DataFrame(
        [[x, *(y + [None] * 4)[:4]] for x, y in chosen.items()], columns=["id", *"abcd"]
    )
    assert edges_of(rc.Graph.from_pandas(frame)) == edges
    assert edges_of(rc.read_graph(io.StringIO(frame.to_csv(index=False)))) == edges


@pytest.mark.parametrize("more", [[], ["calls"], ["calls", "texts"]])
def test_numbered_edges_are_no_survey(more):
    rng = random.Random(2)
    edges = rng.sample([(u, v) for u in range(20) for v in range(u)], 30)
    rows = [[k, *edge, *(rng.randint(1, 40) for _ in more)] for k, edge in enumerate(edges)]
    graph = read("\n".join(",".join(map(str, row)) for row in [["id", "a", "b", *more], *rows]))
    assert edges_of(graph) == {frozenset(map(str, edge)) for edge in edges}


@pytest.mark.parametrize(
    "header",
    [
        ["Art", "Bezirk", "Verein", "Stiftung"],
        ["nature", "région", "association", "mécène"],
        ["sector", "zona", "empresa", "banco"],
    ],
)
@pytest.mark.parametrize("count", [20, 150])
def test_a_category_is_no_end(header, count):
    rng = random.Random(count)
    firms, banks = WORDS[: count // 2], WORDS[-count // 3 :]
    edges = rng.sample([(x, y) for x in firms for y in banks], count)
    rows = [
        [rng.choice(["p", "q", "r"]), rng.choice(["n", "s", "w", "o"]), *pair] for pair in edges
    ]
    graph = read("\n".join(map(";".join, [header, *rows])))
    assert edges_of(graph) == set(map(frozenset, edges))


@pytest.mark.parametrize(
    "header",
    [
        ["comment_id", "parent_id", "user", "reply_to_user", "board"],
        ["Beitrag", None, "Autor", "Antwort an", "Forum"],
        ["mensaje", None, "usuario", "responde a", "tema"],
    ],
)
@pytest.mark.parametrize("seed", range(3))
def test_in_a_log_of_posts_the_authors_are_the_ends(header, seed):
    rng, rows = random.Random(seed), []
    for k in range(200):
        author, kind = rng.choice(WORDS[:15]), rng.random()
        parent = rng.choice(rows) if rows and kind > 0.4 else ["", "", ""]
        author = parent[2] if parent[2] and kind > 0.75 else author
        rows.append([f"t1_{k * 7919 % 9973:x}", parent[0], author, parent[2], rng.choice("ABC")])
    kept = [k for k, name in enumerate(header) if name]
    text = table([header[k] for k in kept], [[row[k] for k in kept] for row in rows], rng)
    assert edges_of(read(text)) == {frozenset(x[2:4]) for x in rows if x[3] not in ("", x[2])}


@pytest.mark.parametrize(
    ("flag", "share"), [("is_linked", 0.5), ("befreundet", 1), ("amis", 1), ("se_conocen", 1)]
)
def test_a_0_among_other_columns_is_no_edge(flag, share):
    rng = random.Random(flag)
    listed = [(u, v) for u in WORDS[:25] for v in WORDS[:25] if u < v and rng.random() < share]
    rows = [[u, v, int(rng.random() < 0.2), round(rng.random(), 2)] for u, v in listed]
    graph = read(table(["from", "to", flag, "gap"], rows, rng))
    assert edges_of(graph) == {frozenset(row[:2]) for row in rows if row[2]}
    assert graph.input_weights is None


@pytest.mark.parametrize("flag", ["tie", "amis"])
def test_units_and_totals_do_not_hide_a_column_of_0_and_1(flag):
    listed = [(u, v) for u in range(7) for v in range(u)]
    rows = "".join(f"n{u},n{v},{(u + v) % 2},{u * v % 9}\n" for u, v in listed)
    graph = read(f"from,to,{flag},gap\n,,-,-\n{rows}Total,,12,70\n")
    assert (graph.m, graph.input_weights) == (12, None)


def test_the_only_value_may_stand_in_a_row_that_is_no_edge():
    assert read("a,b\nb,c\nc,,3\n", columns=(1, 2, 3)).input_weights is None


def test_a_bad_cell_among_the_ties_is_an_error_and_does_not_link_every_pair():
    rows = "".join(f"a{k},b{k % 4},{k % 2},{k * k % 7}\n" for k in range(12))
    with pytest.raises(rc.InputError, match='line 14: the weight "maybe"'):
        read(f"from,to,tie,gap\n{rows}a0,b1,maybe,3\n")


def test_what_a_pair_has_in_common_is_not_its_tie():
    rng = random.Random(5)
    listed = [(u, v) for u in WORDS[:9] for v in WORDS[:9] if u < v]
    rows = [[*pair, rng.randint(0, 1), rng.randint(0, 1)] for pair in listed]
    graph = read(table(["from", "to", "same_sex", "friend"], rows, rng))
    assert edges_of(graph) == {frozenset(row[:2]) for row in rows if row[3]}


def test_a_0_in_a_log_is_still_an_edge():
    rng = random.Random(3)
    rows = [[*rng.sample(WORDS[:6], 2), k % 2, rng.randint(2, 90)] for k in range(60)]
    graph = read(table(["from", "to", "opened", "size"], rows, rng))
    assert graph.input_weights.sum() == 60


@pytest.mark.parametrize(
    ("heading", "is_weight"),
    [
        *((x, False) for x in ("Wave No", "Erhebungswelle", "vague d'enquête", "ola", "Monat")),
        *((x, True) for x in ("calls per year", "Anrufe pro Runde", "appels", "episodes")),
    ],
)
def test_an_occasion_is_no_weight(heading, is_weight):
    graph = read(f"{heading}\tfrom\tto\n2\ta\tb\n1\tb\tc\n3\tc\ta\n")
    assert (graph.input_weights is not None) == is_weight


@pytest.mark.parametrize("header", ["von;nach;Gewicht", "origine;cible;Poids", "de;para;veces"])
@pytest.mark.parametrize("separator", ";,\t ")
@pytest.mark.parametrize("is_weighted", [True, False])
def test_a_row_may_end_in_tags_and_an_id_may_hold_a_pipe(header, separator, is_weighted):
    rng, names = random.Random(header), [f"sp|{x}|x" for x in WORDS[:12]]
    edges = rng.sample([(u, v) for u in names for v in names if u < v], 30)
    values = [[str(rng.randint(2, 9))] if is_weighted else [] for _ in edges]
    tags = [rng.sample(["red", "old", "since", "Easter"], rng.randint(0, 3)) for _ in edges]
    rows = [[*edge, *value, *more] for edge, value, more in zip(edges, values, tags, strict=True)]
    graph = read("\n".join(map(separator.join, [header.split(";")[: 2 + is_weighted], *rows])))
    assert weighted(graph) == {
        frozenset(edge): int(*value or [1]) for edge, value in zip(edges, values, strict=True)
    }
