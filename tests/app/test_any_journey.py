"""Random journeys through the pages, held to the library and to a plain account of the choices."""

import html
import io
from dataclasses import dataclass, field, replace

from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import rnbrw_core as rc
from rnbrw_app.samples import sample
from rnbrw_app.widgets.project_file import _content
from rnbrw_core.projects.record import SETTING_DEFAULTS, ResultCache
from rnbrw_core.projects.results import graph_of, state_of
from tests.app.pages import (
    COMMUNITIES,
    EXPLORE,
    bench,
    control,
    edit,
    held,
    press,
    put,
    upload,
    work,
)
from tests.app.visitor import Visitor
from tests.projects.office import mail

FILES = {
    "mail.csv": lambda absent=(): mail(absent),
    "ring.csv": lambda absent=(): (
        "From,To,Calls,Emails\n"
        + "".join(
            f"p{u},p{v},{1 + u % 3},{1 + v % 4}\n"
            for u, v in rc.ring_of_cliques(5, 7).edges
            if {f"p{u}", f"p{v}"}.isdisjoint(absent)
        )
    ),
}
"""They share their nodes' names, so that what leaked from one would take effect in the other."""
SAMPLE = "karate"
ON_BOTH = {"seed": [0, 1, 7], "core": [None, 2], "largest_component": [False, True]}
VALUES = {
    EXPLORE: ON_BOTH
    | {"walkers": [None, 300], "credit": ["closing", "cycle"], "recipe": ["default", "paper"]}
    | {"resolution": [1.0, 2.0], "floor": [0.01, 0.5], "refine": [False, True]}
    | {"input_weights": ["ignore", "bias"]},
    COMMUNITIES: ON_BOTH
    | {"communities": [None, 3, 4], "min_size": [None, 4]}
    | {"own_weights": [True, False], "thin": [True, False]},
}
PICKS = st.integers(0, 10**6)


@dataclass(frozen=True)
class Choices:
    """What the visitor has chosen, as they would note it on paper."""

    origin: str
    absent: tuple = ()
    columns: tuple | None = None
    settings: dict = field(default_factory=dict)
    known: dict = field(default_factory=dict)
    edits: int = 0
    is_newer: bool = False

    def graph(self):
        if self.origin == SAMPLE:
            return rc.prepare(sample(SAMPLE).graph, **self.of(rc.settings.PreparationSettings))
        data = rc.read_graph(io.StringIO(FILES[self.origin](self.absent)), columns=self.columns)
        return rc.prepare(data, **self.of(rc.settings.PreparationSettings))

    def of(self, kind):
        return {name: x for name, x in self.settings.items() if name in kind.offered()}


class Journey(RuleBasedStateMachine):
    @initialize(page=st.sampled_from([COMMUNITIES, EXPLORE]), file=st.sampled_from([None, *FILES]))
    def begin(self, page, file):
        self.visitor, self.accounts, self.others = Visitor(page, sample=SAMPLE), {}, {}
        self.arrive(Choices(SAMPLE))
        if file:
            self.upload_a_file(file)

    @property
    def app(self):
        return self.visitor.app

    @property
    def choices(self):
        return self.past[-1]

    def arrive(self, *past, future=()):
        self.visitor.wait()
        self.past, self.future = self.accounts.setdefault(work(self.app).id, ([*past], [*future]))

    def note(self, **changes):
        """A change that was refused, or that changes nothing, is no step."""
        self.visitor.wait()
        if not self.app.error and (choices := replace(self.choices, **changes)) != self.choices:
            self.past.append(choices)
            self.future.clear()

    def on_communities(self):
        if self.visitor.page != COMMUNITIES:
            self.visitor.go_to(COMMUNITIES)
        return self.visitor.communities()

    @rule(name=st.sampled_from(sorted(FILES)))
    def upload_a_file(self, name):
        upload(self.app, "graph_file", name, FILES[name]())
        self.arrive(Choices(name))

    @rule()
    def choose_the_sample(self):
        put(self.app, "source", "Sample")
        self.visitor.wait()
        put(self.app, "sample", SAMPLE)
        self.arrive(Choices(SAMPLE))

    @rule(picks=st.lists(st.tuples(PICKS, PICKS), min_size=1, max_size=2))
    def change_settings(self, picks):
        for which, pick in picks:
            name, values = [*VALUES[self.visitor.page].items()][
                which % len(VALUES[self.visitor.page])
            ]
            is_fixed = self.choices.settings.get("recipe") and name in ("walkers", "floor")
            if not is_fixed and not control(self.app, name).disabled:
                values = [
                    x
                    for x in values
                    if x != self.choices.settings.get(name, SETTING_DEFAULTS[name])
                ]
                put(self.app, name, value := values[pick % len(values)])
                chosen = {**self.choices.settings, name: value}
                self.note(settings={k: x for k, x in chosen.items() if x != SETTING_DEFAULTS[k]})

    @rule()
    def steer_by_known_members(self):
        self.on_communities()
        one, other = ("0", "33") if self.choices.origin == SAMPLE else ("p0", "p33")
        if not self.choices.known:
            put(self.app, "known_text", f"{one},Left\n{other},Right")
            self.note(known={one: "Left", other: "Right"})

    @precondition(
        lambda self: self.choices.known or {"communities", "min_size"} & {*self.choices.settings}
    )
    @rule()
    def stop_steering(self):
        self.on_communities()
        press(self.app, "Stop steering")
        kept = {
            k: x for k, x in self.choices.settings.items() if k not in ("communities", "min_size")
        }
        self.note(settings=kept, known={})

    @precondition(lambda self: work(self.app).record.source.file)
    @rule(number=st.sampled_from([3, 4]))
    def choose_the_weight_column(self, number):
        if control(self.app, "read.Weight").value != number:
            put(self.app, "read.Weight", number)
            self.note(columns=("From", "To", "Calls" if number == 3 else "Emails"))

    @rule(do=st.sampled_from(["rename", "move", "merge"]), pick=PICKS)
    def edit_the_answer(self, do, pick):
        groups = [min(nodes) for _, nodes in self.on_communities()]
        one, other = groups[pick % len(groups)], groups[(pick + 1) % len(groups)]
        if one != other:
            values = {
                "rename": {"of": one, "name": f"Name {len(self.past)}"},
                "move": {"nodes": [one], "to": other},
                "merge": {"of": one, "into": other},
            }
            edit(self.app, do, **values[do])
            self.note(edits=self.choices.edits + 1)

    @precondition(lambda self: len(self.past) > 1)
    @rule()
    def undo(self):
        press(self.app, "Undo")
        self.future.append(self.past.pop())

    @precondition(lambda self: self.future)
    @rule()
    def redo(self):
        press(self.app, "Redo")
        self.past.append(self.future.pop())

    @rule()
    def change_the_page(self):
        self.visitor.go_to(EXPLORE if self.visitor.page == COMMUNITIES else COMMUNITIES)

    @rule()
    def reload(self):
        before = self.visitor.communities() if self.visitor.page == COMMUNITIES else None
        self.visitor.reload()
        assert self.accounts[work(self.app).id][0] is self.past
        assert before is None or self.visitor.communities() == before

    @precondition(lambda self: self.choices.origin != SAMPLE)
    @rule()
    def give_newer_data(self):
        self.on_communities()
        absent = () if self.choices.absent else ("p9",)
        upload(self.app, "newer_file", "newer.csv", FILES[self.choices.origin](absent))
        assert not self.app.error
        changes = bench(self.app).project.changes
        assert (changes.left, changes.joined) == (list(absent), list(self.choices.absent))
        undoable = [x for x in self.past if x.is_newer is self.choices.is_newer]
        self.arrive(*undoable, replace(self.choices, absent=absent, edits=0, is_newer=object()))

    @rule()
    def save_and_open(self):
        before, saved = self.on_communities(), self.choices
        upload(self.app, "graph_file", "work.rnbrw", _content(work(self.app)))
        self.visitor.wait()
        assert self.visitor.communities() == before
        # A file has the steps that were taken on the present data, with the present reading.
        steps = [
            replace(x, columns=saved.columns) if x.is_newer is saved.is_newer else None
            for x in (*self.past, *reversed(self.future))
        ]
        kept = [(k, x) for k, x in enumerate(steps) if x and (not k or x != steps[k - 1])]
        past, future = ([x for k, x in kept if (k < len(self.past)) == y] for y in (True, False))
        self.arrive(*past, future=future[::-1])

    @invariant()
    def the_record_holds_what_was_chosen_and_the_others_are_untouched(self):
        self.visitor.wait()
        record, choices = work(self.app).record, self.choices
        assert (record.settings, len(record.edits)) == (choices.settings, choices.edits)
        assert {str(name): x for name, x in record.known.items()} == choices.known
        assert graph_of(record).fingerprint == choices.graph().fingerprint
        assert work(self.app).history.position == len(self.past) - 1
        works = held(self.app, "works").by_id.values()
        assert all(
            self.others.get(x, x.history) is x.history for x in works if x is not work(self.app)
        )
        self.others = {x: x.history for x in works}

    @invariant()
    def the_screen_shows_what_the_library_makes_of_the_record_alone(self):
        app, record = self.visitor.wait(), work(self.app).record
        record = replace(record, cache=ResultCache(dict(record.cache.stored)))
        for name in VALUES[self.visitor.page]:
            if not (record.follows_paper and name in ("walkers", "floor")):
                assert control(app, name).value == record.setting(name)
        graph = graph_of(record)
        if self.visitor.page == EXPLORE:
            estimate = rc.estimate(graph, **vars(record.walk(graph)))
            assert self.visitor.counts() == estimate.counts.tolist()
            comparison = rc.compare(graph, estimate, **record.detection.changed())
            assert comparison.verdict in html.unescape(self.visitor.text())
            return
        state = state_of(record)
        described = state.description(state.depth)
        groups = [set(map(str, x)) for x in described.partition.communities]
        assert self.visitor.communities() == list(zip(described.names, groups, strict=True))
        if not (self.choices.edits or self.choices.is_newer):
            request = self.choices.of(rc.RecommendationSettings)
            found = rc.recommend(self.choices.graph(), **request, known=self.choices.known)
            assert groups == [set(map(str, x)) for x in found.partition.communities]


TestJourney = Journey.TestCase
TestJourney.settings = settings(max_examples=12, stateful_step_count=20)
