"""What each command prints, whole, for graphs whose numbers are known."""

import argparse
import io
import json
import os
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest
import tqdm

import rnbrw_core as rc
from rnbrw_app.cli import build_parser, main, stopwatch, terminal
from rnbrw_core.generators import GENERATORS
from rnbrw_core.projects.model.commands import SetSettings
from rnbrw_core.settings import DEFAULTS, OFFERED
from tests.cli.conftest import READ_AS_PAIRS

RING = rc.ring_of_cliques(4, 5)
BITS = rc.bits_saved(RING, RING.truth)


@pytest.fixture
def ring(rnbrw):
    Path("ring.txt").write_text("".join(f"{u} {v}\n" for u, v in RING.edges))
    Path("truth.csv").write_text("".join(f"{k},{'abcd'[k // 5]}\n" for k in range(20)))
    return "ring.txt --truth truth.csv"


def parsers(parser):
    yield parser
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for each in action.choices.values():
                yield from parsers(each)


def test_the_help_explains_every_command_group_and_argument():
    for parser in parsers(build_parser()):
        assert parser.description.strip().endswith(".") and "None" not in parser.format_help(), (
            parser.prog
        )
        assert all(group.title for group in parser._action_groups), parser.prog
        for action in parser._actions:
            if isinstance(action, argparse._SubParsersAction):
                assert [bool(x.help) for x in action._choices_actions] == [True] * len(
                    action.choices
                )
            else:
                assert action.help, (parser.prog, action.dest)
            assert action.metavar is None or action.metavar[0].isupper()


def test_a_settings_help_has_its_meaning_its_choices_and_its_default():
    shown = {
        action.dest: (action.help, action.metavar)
        for parser in parsers(build_parser())
        for action in parser._actions
        if parser.prog == "rnbrw communities"
    }
    for name, metavar in {"seed": "N", "floor": "X"}.items():
        assert shown[name] == (f"{OFFERED[name].meaning} (default: {DEFAULTS[name]})", metavar)
    assert shown["refine"][0].startswith(OFFERED["refine"].meaning)
    assert all(f" {x}: {y}. " in shown["credit"][0] for x, y in OFFERED["credit"].choices.items())
    assert shown["method"] == ("one of %(choices)s (default: louvain)", "NAME")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "the following arguments are required: COMMAND. See `rnbrw --help`."),
        ("generate", "the following arguments are required: GRAPH. See `rnbrw generate --help`."),
        ("info house.txt --js", "unrecognized arguments: --js. See `rnbrw --help`."),
        (
            "compare house.txt --weighting none",
            "--weighting none leaves nothing to compare. Choose another weighting.",
        ),
        (
            "recommend house.txt --originals",
            "--leave-out and --originals are for a project. Name one with -o.",
        ),
        (
            "recommend house.txt --leave-out a",
            "--leave-out and --originals are for a project. Name one with -o.",
        ),
        ("recommend house.txt --level 0", "The level must be at least 1, not 0."),
        ("weights house.txt --shard 1", '--shard takes I/K, such as 0/8, not "1".'),
        (
            "weights house.txt --shard 0/2 --exact",
            "Only RNBRW's walkers can be cut into shards. Leave out --shard.",
        ),
        ("weights house.txt --shard 0/2 --paper", "--shard writes a binary file. Name it with -o."),
        (
            "weights house.txt --shard 0/2",
            "--shard needs --walkers N, the total of all shards, or --paper. The default run has "
            "about 32 walkers for each edge.",
        ),
    ],
)
def test_a_refusal_names_the_flag_and_the_way_out(rnbrw, line, message):
    ran = rnbrw(line)
    assert (ran.status, ran.err.splitlines()[-1].partition(": error: ")[2]) == (2, message)


@pytest.mark.parametrize(
    "flag",
    [
        "--format",
        "--meaning",
        "--weighting",
        "--method",
        "--credit",
        "--runs",
        "--threads",
        "--floor",
    ],
)
def test_a_value_of_the_wrong_kind_is_refused_before_the_file_is_read(rnbrw, flag):
    assert f"argument {flag}: invalid" in rnbrw(f"compare absent.txt {flag} x").err


def test_the_version_is_the_librarys(rnbrw):
    assert rnbrw("--version").out == f"rnbrw {rc.__version__}\n"


def test_info_gives_each_fact(rnbrw):
    Path("mail.csv").write_text("source,target,weight\na,b,2\nb,c,1\nc,a,1\nc,d,1\nx,y,1\ny,y,1\n")
    Path("staff.csv").write_text(
        "id,floor,team\n" + "".join(f"{x},1,{x < 'x'}\n" for x in "abcdxyz")
    )
    ran = rnbrw("info mail.csv --nodes staff.csv --truth team --directed")
    assert ran.out.splitlines() == [
        "nodes              7",
        "edges              5",
        "format             edgelist",
        "directed           yes",
        "weighted           yes",
        "mean degree        1.43",
        "max degree         3",
        "lone nodes         1",
        "components         3",
        "known communities  2",
        "node attributes    floor, team",
    ]
    assert "Note: Dropped 1 self-loop.\n" in ran.err
    lines = rnbrw("info house.txt --core 2").out.splitlines()
    assert lines[3:5] + lines[-3:] == [
        "directed           no",
        "weighted           no",
        "known communities  0",
        "node attributes    none",
        "prepared           core=2",
    ]


def test_each_option_of_reading_reaches_the_reader(rnbrw):
    Path("odd.dat").write_bytes(
        "é!b\n1!1\n2!1\n".encode("cp1251", "replace").replace(b"?", b"\xe6")
    )
    reading = "odd.dat --format edgelist --separator ! --encoding cp1251"
    assert rnbrw(f"weights {reading} --no-header --weighting none").rows[0]["source"] == "ж"
    found = rnbrw(f"info {reading} --header --two-mode --json").json
    assert (found["nodes"], found["edges"]) == (3, 2)


def test_communities_says_its_scores(rnbrw, ring):
    scores = f"4 communities, modularity {10 / 11 - 1 / 4:.3f}, bits saved {BITS:.3f}"
    assert rnbrw(f"communities {ring} --walkers 900").err.endswith(
        f"\n{scores}, NMI 1.000, AMI 1.000.\n"
    )
    assert rnbrw("communities ring.txt --weighting none").err == f"{READ_AS_PAIRS}{scores}.\n"


def test_compare_prints_a_table_and_its_verdict(rnbrw, ring):
    table = rnbrw(f"compare {ring} --method cnm --method leiden --runs 2").out.splitlines()
    cells = [[x.strip() for x in line.split("  ") if x] for line in table[:5]]
    scores = ["1.000", "1.000", f"{BITS:.3f}", f"{10 / 11 - 1 / 4:.3f}"]
    assert cells[0] == [
        "Method",
        "AMI",
        "NMI",
        "Bits saved",
        "Modularity",
        "Communities",
        "Sizes",
        "Stability",
    ]
    assert cells[1] == ["CNM", *scores, "4", "5–5", "–"]
    assert cells[4] == [
        "RNBRW + Leiden",
        *(f"{x} ± 0.000" for x in scores),
        "4.0 ± 0.0",
        "5–5",
        "1.000",
    ]
    found = rnbrw(f"compare {ring} --method cnm --method leiden --runs 2 --json").json
    assert (found["nodes"], found["edges"], found["outcomes"][3]["runs"]) == (20, 44, 2)
    assert table[5:] == ["", found["verdict"]]


def test_the_papers_recipe_gives_way_to_a_floor_that_is_given(rnbrw):
    assert rnbrw("compare house.txt --paper --floor 0.5 --json").json["floor"] == 0.5
    assert rnbrw("compare house.txt --paper --weighting cosine --json").status == 0


@pytest.mark.parametrize("kind", GENERATORS)
def test_each_generator_takes_its_parameters_as_flags(kind):
    defaults = GENERATORS[kind].defaults
    flags = [f"--{'nodes' if x == 'n' else x.replace('_', '-')}=1e1" for x in defaults]
    plain, given = (vars(build_parser().parse_args(["generate", kind, *x])) for x in ([], flags))
    assert {x: (plain[x], given[x]) for x in defaults} == {x: (y, 10) for x, y in defaults.items()}


def test_generate_writes_the_graph_its_parameters_and_its_communities(rnbrw):
    line = "generate ring-of-cliques --cliques 4 --size 5"
    ran = rnbrw(f"{line} --truth-out truth.csv")
    assert ran.err == "20 nodes, 44 edges.\n"
    assert ran.rows == [{"source": str(u), "target": str(v)} for u, v in RING.edges]
    assert Path("truth.csv").read_text().split() == [
        "node,community",
        *(f"{k},{k // 5}" for k in range(20)),
    ]
    rnbrw(f"{line} -o ring.json --truth-out truth.json")
    for name in ("ring.json", "truth.json"):
        about = json.loads(Path(name).read_text())["graph"]
        assert about.items() >= {"generator": "ring-of-cliques", "cliques": 4, "size": 5}.items()
    assert rc.nmi(rc.read_graph("ring.json").truth, RING.truth) == 1


def test_a_shard_says_its_share(rnbrw):
    ran = rnbrw("weights house.txt --walkers 3000 --seed 2 --shard 1/3 -o one.shard")
    assert (ran.out, ran.err) == (
        "",
        f"{READ_AS_PAIRS}Shard 1/3: 1,000 walkers, 1,000 closed, seed 2.\n",
    )


def test_recommend_gives_the_evidence_of_every_level_as_json(rnbrw, ring):
    with Path("ring.txt").open("a") as file:
        file.write("x y\n")
    Path("known.csv").write_text("0,North\n")
    ran, graph = rnbrw(f"recommend {ring} --known known.csv --json"), rc.read_graph("ring.txt")
    found = rc.recommend(graph, known={"0": "North"})
    truth = dict(zip(map(str, range(20)), RING.truth, strict=True))
    levels = [
        {
            "level": number,
            "recommended": level is found.level,
            "communities": level.count + 1,
            "set_aside": 1,
            "ami": pytest.approx(rc.ami(truth, level.partition)),
            **{
                x: getattr(level, x)
                for x in ("summary", "details", "resolution", "bits_saved", "candidate")
            },
        }
        for number, level in enumerate(found.levels, 1)
    ]
    about = ran.json
    facts, names = about.pop("facts"), about.pop("names")
    assert about == {
        **{"nodes": 22, "edges": 45, "known_nodes": 1, "has_structure": True, "edits": []},
        **{"broad_level": 1, "recommended_level": 2, "fine_level": None, "levels": levels},
        **{"notices": about["notices"], **vars(found.settings), **levels[1]},
    }
    assert [(x["community_name"], x["nodes"]) for x in facts] == list(
        zip(names, [5, 5, 5, 5, 2], strict=True)
    )
    largest = "; ".join(f"{name} (5)" for name in names[:4])
    assert ran.err.endswith(f"{found.summary}\nThe largest: {largest}.\n") and "North" in names


def test_recommend_gives_a_projects_edits_and_changes_as_json(rnbrw, ring):
    project = rc.Project.of(rc.recommend(rc.read_graph("ring.txt", truth="truth.csv")), "May")
    project = project.rename(0, "A").rename(1, "B").rename(3, "D")
    (merged := project.merge("A", "B")).save("merged.rnbrw")
    about = rnbrw("recommend merged.rnbrw --json").json
    assert (about["communities"], about["set_aside"], about["edits"]) == (3, 0, merged.edits)
    assert (about["summary"], about["details"][:12]) == (merged.summary, "The score is")
    assert about["bits_saved"] == pytest.approx(rc.bits_saved(merged.graph, merged.partition))
    assert about["ami"] == pytest.approx(rc.ami(merged.graph.truth, merged.partition))

    project.save("may.rnbrw")
    gone = project.partition.communities[3]
    kept = [x for x in Path("ring.txt").read_text().splitlines() if gone.isdisjoint(x.split())]
    Path("june.txt").write_text("\n".join([*kept, f"{kept[0].split()[0]} new"]))
    ran = rnbrw("recommend june.txt --since may.rnbrw --json")
    changes = ran.json["changes"]
    assert {*changes.pop("left")} == gone and changes == {
        "since": "May",
        "summary": "Since May, 1 node joined, 5 nodes left and 1 community ended.",
        "joined": ["new"],
        "moved": [],
        "events": [{"kind": "ended", "before": ["D"], "after": []}],
    }
    assert ran.err.count("Since May") == 1 and "\n“D” ended.\n" in ran.err
    assert ran.json["notices"][-1] == '1 of your names has no community here: "D".'


def test_a_saved_project_says_what_it_holds_and_a_report_is_a_page(rnbrw, ring):
    ran = rnbrw(f"recommend {ring} -o ring.RNBRW --originals")
    assert ran.out == "" and ran.err.endswith('It also holds all of "ring.txt" and "truth.csv".\n')
    assert rc.open_project("ring.RNBRW").title == "ring.txt"
    for command in ("recommend", "compare"):
        rnbrw(f"{command} {ring} -o {command}.HTM")
        assert "<title>ring.txt" in Path(f"{command}.HTM").read_text("utf-8")


def test_a_project_without_its_file_says_which_flags_it_ignores(rnbrw, ring):
    rnbrw("recommend ring.txt -o ring.rnbrw")
    assert "Ignored" not in rnbrw("recommend ring.rnbrw --no-directed --encoding utf-8").err
    assert rnbrw("recommend ring.rnbrw --directed --header").err.startswith(
        "Note: Ignored --directed and --header: the project does not hold its original file.\n"
    )


def test_a_character_that_the_output_lacks_gets_a_stand_in(monkeypatch):
    streams = [io.TextIOWrapper(io.BytesIO(), "ascii", write_through=True) for _ in "12"]
    monkeypatch.setattr(sys, "stdout", streams[0])
    monkeypatch.setattr(sys, "stderr", streams[1])
    terminal.tolerate_legacy_encodings()
    for stream in streams:
        stream.write("1 →± ж.")
        assert stream.buffer.getvalue() == rb"1 ->+/- \u0436."


@pytest.mark.parametrize(
    ("on_screen", "shown"),
    [
        (False, "Reading, 01:01 gone\nReading, 02:00 gone\n"),
        (True, f"\rReading, 01:01 gone\rReading, 02:00 gone\r{' ' * 19}\r"),
    ],
)
def test_the_stopwatch_shows_the_time_gone_and_clears_a_screen(
    on_screen, shown, monkeypatch, capsys
):
    waits, clock = [], iter([100, 161.2, 219.6])
    thread = SimpleNamespace(start=lambda: None, join=waits.append, is_alive=lambda: len(waits) < 3)
    monkeypatch.setattr(stopwatch, "threading", SimpleNamespace(Thread=lambda **_: thread))
    monkeypatch.setattr(stopwatch, "time", SimpleNamespace(monotonic=clock.__next__))
    monkeypatch.setattr("sys.stderr.isatty", lambda: on_screen)
    stopwatch.tick("Reading", 5, 1)
    assert (tuple(capsys.readouterr()), waits) == (("", shown), [5, 1, 1])


@pytest.mark.parametrize(
    ("line", "phases"),
    [
        ("info house.txt", "Reading Preparing Measuring"),
        ("generate house -o house.csv", "Generating Writing"),
        (
            "communities house.txt --weighting cosine",
            "Reading Preparing Weighting Detecting Writing",
        ),
        ("compare house.txt --exact", "Reading Preparing Listing every walk Detecting"),
        ("weights house.txt --paper --shard 0/2 -o a.shard", "Reading Preparing Walking Writing"),
        ("recommend house.txt -o a.html", "Reading Searching Rerunning Describing Drawing"),
        ("recommend house.txt -o a.rnbrw", "Reading Searching Rerunning Describing Writing"),
        ("recommend house.txt --json", "Reading Searching Describing"),
    ],
)
def test_long_work_would_show_each_phase_by_name(rnbrw, line, phases, monkeypatch):
    shown, popen, bar = [], terminal.subprocess.Popen, tqdm.tqdm
    monkeypatch.setattr(
        "subprocess.Popen", lambda x, **more: shown.append(x[4]) or popen(x, **more)
    )
    monkeypatch.setattr(tqdm, "tqdm", lambda **given: shown.append(given["desc"]) or bar(**given))
    assert (rnbrw(line).status, " ".join(shown)) == (0, phases)


@pytest.mark.parametrize("kind", GENERATORS)
def test_a_generators_help_says_what_each_parameter_means(kind):
    generator = GENERATORS[kind]
    [parser] = [x for x in parsers(build_parser()) if x.prog == f"rnbrw generate {kind}"]
    shown = {x.dest: (x.help, x.metavar) for x in parser._actions}
    for name, default in generator.defaults.items():
        meaning = (generator.parameters | {"seed": "Random seed"})[name]
        assert shown[name] == (
            f"{meaning} (default: {default})",
            "N" if type(default) is int else "X",
        )
    assert parser.description == generator.make.__doc__.splitlines()[0]


def test_a_reader_that_has_seen_enough_ends_the_command_quietly(monkeypatch):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "w") as pipe, monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", pipe)
        assert main(["generate", "house"]) == 0


@pytest.mark.parametrize("on_screen", [False, True])
def test_a_bar_never_goes_back_and_is_redrawn_and_cleared_only_on_a_screen(on_screen, monkeypatch):
    bars, real = [], tqdm.tqdm
    monkeypatch.setattr(tqdm, "tqdm", lambda **given: bars.append(real(**given)) or bars[-1])
    monkeypatch.setattr("sys.stderr.isatty", lambda: on_screen)
    with terminal.progress_bar("Walking") as progress:
        [bar] = bars
        progress(0.5)
        progress(0.25)
        assert re.fullmatch(r"Walking  50%\|.*\| 00:\d\d gone, .* left", str(bar))
        progress(2)
        assert 0.999 < bar.n < bar.total == 1
    assert (bar.leave, bar.mininterval, bar.delay) == (not on_screen, 0.1 if on_screen else 30, 1)


def test_ctrl_c_is_said_and_has_its_own_status(rnbrw, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr("rnbrw_app.cli.info.facts_about", interrupt)
    ran = rnbrw("info house.txt")
    assert vars(ran) == {"status": 130, "out": "", "err": f"{READ_AS_PAIRS}Interrupted.\n"}


@pytest.mark.parametrize(
    ("flags", "taken"),
    [
        ("compare", "--walkers 500 --credit cycle --resolution 2.0 --floor 0.1"),
        ("compare --paper", "--credit cycle --resolution 2.0"),
        ("weights --exact", "--credit cycle"),
        ("communities --weighting cosine --method cnm", "--floor 0.1"),
        ("weights --walkers 9 --credit closing", None),
    ],
)
def test_a_project_lends_the_settings_that_no_flag_overrules_and_says_which(rnbrw, flags, taken):
    settings = SetSettings({"walkers": 500, "credit": "cycle", "resolution": 2, "floor": 0.1})
    rc.Project.of(rc.recommend(RING))._apply(settings).save("ring.rnbrw")
    notes = re.findall("Note: Took the project's settings: (.*).", rnbrw(f"{flags} ring.rnbrw").err)
    assert notes == ([taken] if taken else [])
