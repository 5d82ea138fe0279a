"""Every sentence and number of the brief is true of the data, as counted here with networkx."""

import html
import json
import re
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

import rnbrw_core as rc
from rnbrw_app.brief.findings import counting_note, findings_of, trust_line
from rnbrw_app.brief.subject import Subject
from rnbrw_app.brief.tables import group_table, lower_tables
from rnbrw_app.cli import main
from rnbrw_app.community_view.brief_page import community_brief
from rnbrw_app.community_view.exports import community_report
from rnbrw_app.community_view.view import CommunityView
from tests.scripts.write_data import TEAMS, staff


def project_of(network, **steering):
    graph = network if isinstance(network, rc.Graph) else rc.Graph.from_networkx(network)
    return rc.Project.of(rc.recommend(graph, **steering), "Staff")


def said(project):
    return [" ".join(finding) for finding in findings_of(Subject(project._state))]


def tables(project):
    """The text of each row, by the table's title."""
    subject = Subject(project._state)
    return {
        table.title: [[getattr(cell, "text", cell) for cell in row] for row in table.rows]
        for table in (group_table(subject), *lower_tables(subject))
    }


def visible(page):
    bare = re.sub(r"<(script|style).*?</\1>|<[^>]*>", " ", page, flags=re.S)
    return " ".join(html.unescape(bare).split())


def picture_data(page):
    return json.loads(page.split('"application/json">')[1].split("</script>")[0])["data"]


@pytest.fixture(scope="module")
def firm():
    """De11 sits in Design and is listed under Law. Design and Sales share most ties."""
    network = staff()
    network.add_edge("De0", "Sa5")
    network.nodes["De11"]["team"] = "Law"
    return network


def test_the_findings_are_the_groups_the_busiest_link_and_the_org_chart(firm):
    inside = 1 - 15 / firm.number_of_edges()
    assert said(project_of(firm)) == [
        f"The network falls into 6 groups. Of all ties, {inside:.0%} stay inside a group. "
        f"The largest, “Design”, has {12 / 57:.0%} of the members.",
        "The busiest link joins “Design” and “Sales”. It carries 5 of the 15 ties between groups, "
        "or 33%.",
        "The groups closely follow “team”. The largest split is among the 11 members listed under "
        "“Law”: no group holds more than 10 of them.",
    ]


def test_the_tables_count_members_and_ties(firm):
    project = project_of(firm)
    found, groups = tables(project), project.partition.communities
    assert found["The groups"] == [
        [name, *map(str, (len(x), firm.subgraph(x).size(), nx.cut_size(firm, x)))]
        for name, x in zip(TEAMS, groups, strict=True)
    ]
    assert group_table(Subject(project._state)).rows[0][0].below == "92% Design, 8% Law"
    assert found["Strongest links"] == [
        ["Design", "Sales", "5", "33%"],
        ["Law", "Stores", "4", "27%"],
        ["Press", "Research", "4", "27%"],
    ]
    assert found["Brokers"][:3] == [
        ["La0", "Law", "3", "3"],
        ["De0", "Design", "3", "2"],
        ["Pr0", "Press", "2", "2"],
    ]
    assert (len(found["Brokers"]), found["Surprisingly weak links"]) == (5, [])
    assert found["Misfits"] == [["De11", "Law", "Design", "11 of 11"]]


def test_each_table_says_what_it_lists_and_gives_a_group_its_own_colour(firm):
    subject = Subject(project_of(firm)._state)
    found = [group_table(subject), *lower_tables(subject)]
    assert len({table.note for table in found if table.note.endswith(".")}) == 5
    cells = [x for table in found[:4] for row in table.rows for x in row if x[0] in TEAMS]
    assert len(cells) == 6 + 2 * 3 + 5
    assert all(cell.group == list(TEAMS).index(cell.text) for cell in cells)


@pytest.mark.parametrize(("letters", "shown"), [(40, "x" * 40), (41, "x" * 39 + "…")])
def test_a_sentence_gives_a_name_up_to_40_letters(firm, letters, shown):
    assert f"The largest, “{shown}”, has" in said(project_of(firm).rename(0, "x" * letters))[0]


@pytest.mark.parametrize("directed", [False, True])
def test_a_link_is_surprisingly_weak_only_beside_the_other_links(directed):
    def rows(between_first_two):
        chances = [[0.8 if a == b else 0.08 for a in range(4)] for b in range(4)]
        chances[0][1] = chances[1][0] = between_first_two
        network = nx.stochastic_block_model([26, 25, 24, 23], chances, seed=1, directed=directed)
        project = project_of(rc.Graph.from_networkx(network, directed=directed))
        return network, project.partition.communities, tables(project)["Surprisingly weak links"]

    assert rows(0.08)[2] == []
    network, groups, [weak] = rows(0.005)
    out, into = (
        [nx.volume(x, g) for g in groups]
        for x in (network, nx.reverse_view(network) if directed else network)
    )
    predicted = sum(out) * sum(into) - sum(a * b for a, b in zip(out, into, strict=True))
    between = sum(nx.cut_size(network, x, set(network) - x) for x in groups) / 2
    usual = between * (out[0] * into[1] + out[1] * into[0]) / predicted
    assert weak == ["block 0", "block 1", str(nx.cut_size(network, *groups[:2])), f"{usual:.0f}"]


def test_without_an_attribute_the_third_finding_is_the_brokers():
    club = nx.Graph(nx.karate_club_graph().edges)
    project = project_of(club)
    group = dict(zip(project.graph.names, project.partition.labels, strict=True))
    crossing = [edge for edge in club.edges if group[edge[0]] != group[edge[1]]]
    brokers = {int(row[0].removeprefix("No. ")) for row in tables(project)["Brokers"]}
    share = sum(bool(brokers & set(edge)) for edge in crossing) / len(crossing)
    outside = [group[x] for x in club[0] if group[x] != group[0]]
    assert said(project)[2] == (
        f"The top 5 brokers take part in {share:.0%} of the ties between groups. The first, No. 0, "
        f"has {len(outside)} ties to {len(set(outside))} other groups."
    )
    assert "Misfits" not in tables(project) and "“Around No. 33”" in said(project)[0]


def test_a_crowded_level_gives_way_to_the_broad_one_unless_the_user_worked_on_it():
    project = project_of(rc.ring_of_cliques(40, 4))
    broad = project.recommendation.broad.count
    assert said(project)[0].startswith(f"The network falls into {broad} broad groups, made of 40 ")
    page = community_brief(CommunityView(project._state))
    [level] = picture_data(page)["viewState"]["levels"].values()
    names = [row[0] for row in tables(project)["The groups"][:3]]
    assert (level["count"], level["broad"]["names"][:3]) == (40, names)
    assert re.findall('background: (#.{6})"', page)[:3] == level["broad"]["colours"][:3]
    named = project.rename(39, "Last")
    assert said(named)[0].startswith("The network falls into 40 groups.")
    assert [row[:2] for row in tables(named)["The groups"][-2:]] == [
        ["Last", "4"],
        ["31 other groups", "124"],
    ]


def test_groups_that_are_linked_evenly_get_no_broad_groups_and_no_false_news():
    first, link, brokers = said(
        project_of(replace(rc.lfr(2000, 0.3, average_degree=20), truth=None))
    )
    assert "broad" not in first
    assert link.startswith("The ties between groups are spread thinly.")
    assert brokers.startswith("The groups do not depend on a few go-betweens.")


@pytest.mark.parametrize(
    ("network", "steering", "claim", "trust"),
    [
        (nx.complete_graph(6), {}, "does not divide into groups", "can miss real groups"),
        (nx.path_graph(2), {}, "does not divide into groups", "can miss real groups"),
        (nx.Graph([(0, 1, {"weight": -1})]), {}, "2 members stand apart", "can miss real groups"),
        (nx.caveman_graph(3, 6), {}, "cut off from each other", "separate pieces"),
        (nx.barbell_graph(6, 0), {}, "share 1 tie. It is the only", "groups are mostly steady"),
        (nx.balanced_tree(3, 3), {}, "falls into", "no test can tell"),
        (nx.gnm_random_graph(60, 240, 1), {"communities": 3}, "due to chance", "Do not rely"),
    ],
)
def test_it_claims_no_more_than_the_evidence(network, steering, claim, trust):
    text = visible(community_brief(CommunityView(project_of(network, **steering)._state)))
    assert claim in text and trust in text.partition("How far to trust this.")[2]


def test_the_trust_line_counts_the_steady_members_and_owns_up_to_edits():
    project = project_of(nx.karate_club_graph())
    share = (project.recommendation.confidence > 8.5 / 12).mean()
    line = trust_line(subject := Subject(project._state))
    assert line.endswith(f"searches, {share:.0%} of members kept their group at least 9 times.")
    assert trust_line(Subject(project.merge(0, 1)._state)).endswith("were edited by hand.")
    pair = project_of(nx.barbell_graph(6, 0)).merge(0, 1)
    assert trust_line(Subject(pair._state)).startswith("The search found 2 groups, which were then")
    assert counting_note(subject) == "Each tie counts once, whatever its strength."


def test_the_page_has_the_users_work_and_no_jargon_code_float_or_hidden_column(firm):
    project = project_of(firm).rename(1, "<b>Shop</b>").move(["De11"], to="Law")
    page = community_brief(CommunityView(project._state))
    text = visible(page)
    assert "The busiest link joins “Design” and “Law”. It carries 12 of the 26" in text
    assert "<b>Shop</b>" in text and "<b>Shop" not in page
    assert not re.findall(r"(?i)\d\.\d|\b(node|edge|bit|modularity|AMI|communit|import)\w*", text)
    data = picture_data(page)
    assert {"De0", "La0"} < set(data["shortNames"]) and "De9" not in data["shortNames"]
    assert len(data["names"]) == 57 and "30.5" not in json.dumps(data["attributes"])


def test_the_report_has_the_findings_first_and_the_notices_last(firm):
    project = project_of(firm)
    text = visible(community_report(CommunityView(project._state), ["Merged 2 edges."], "import x"))
    parts = [*said(project), "The levels", "import x", "Merged 2 edges."]
    assert sorted(parts, key=text.index) == parts


def test_the_command_takes_a_project_a_title_and_an_attribute(firm, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (project := project_of(firm).rename(0, "Studio")).save("firm.rnbrw")
    assert main(["brief", "firm.rnbrw", "-o", "a.html"]) == 0
    assert capsys.readouterr().err.splitlines()[-3:] == said(project)
    assert visible(Path("a.html").read_text("utf-8")).startswith("The groups in Staff")
    assert main(["brief", "firm.rnbrw", "-o", "a.html", "--title=Q3", "--against=age"]) == 0
    text = visible(Path("a.html").read_text("utf-8"))
    assert text.startswith("Q3") and "do not follow “age”" in text and "one other “age”" in text
    assert main(["brief", "firm.rnbrw", "-o", "b.html", "--against=pay"]) == 2
    assert "Choose from: team, age." in capsys.readouterr().err
    assert main(["brief", "firm.rnbrw", "-o", "b.pdf"]) == 2 and not list(Path().glob("b.*"))
