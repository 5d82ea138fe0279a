"""Random journeys through the pages, held to the library and to a plain account of the choices."""

import html
import io
import os
from collections import Counter
from dataclasses import dataclass, field, replace
from random import Random

from hypothesis import note, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    rule,
    run_state_machine_as_test,
)

import rnbrw_core as rc
from rnbrw_app.samples import sample
from rnbrw_app.widgets.project_file import _content
from rnbrw_core.projects.model.record import SETTING_DEFAULTS, ResultCache
from rnbrw_core.projects.results import graph_of, state_of
from tests.app.pages import (
    COMMUNITIES,
    EXPLORE,
    bench,
    control,
    edit,
    give_role,
    held,
    press,
    put,
    roles,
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
TAKEN = Counter()
"""Each kind of step, and each setting, with how often the journeys took it."""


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
    @initialize(page=st.sampled_from([COMMUNITIES, EXPLORE]))
    def begin(self, page):
        self.visitor, self.accounts, self.others = Visitor(page, sample=SAMPLE), {}, {}
        self.taken = []
        self.arrive(Choices(SAMPLE))

    @rule(seed=st.integers(0, 2**32))
    def take_a_step(self, seed):
        """One rule, since Hypothesis would leave most of many rules out of each short journey."""
        self.random, choices = Random(f"{seed} {self.taken}"), self.choices
        is_steered = choices.known or choices.settings.keys() & {"communities", "min_size"}
        chances = {
            self.upload_a_file: 3,
            self.choose_the_sample: 1,
            self.change_settings: 6,
            self.steer_by_known_members: 0 if choices.known else 1,
            self.stop_steering: 2 if is_steered else 0,
            self.choose_the_weight_column: 2 if work(self.app).record.source.file else 0,
            self.edit_the_answer: 3,
            self.undo: 2 if self.past[1:] else 0,
            self.redo: 4 if self.future else 0,
            self.change_the_page: 3,
            self.reload: 2,
            self.give_newer_data: 0 if choices.origin == SAMPLE else 2,
            self.save_and_open: 1,
        }
        [step] = self.random.choices([*chances], [*chances.values()])
        self.taken.append(step.__name__)
        note(step.__name__)
        TAKEN[step.__name__] += 1
        step()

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

    def upload_a_file(self):
        name = self.random.choice(sorted(FILES))
        upload(self.app, "graph_file", name, FILES[name]())
        self.arrive(Choices(name))

    def choose_the_sample(self):
        put(self.app, "source", "Sample")
        self.visitor.wait()
        put(self.app, "sample", SAMPLE)
        self.arrive(Choices(SAMPLE))

    def change_settings(self):
        if (page := self.random.choice(sorted(VALUES))) != self.visitor.page:
            self.visitor.go_to(page)
        offered = VALUES[page]
        for name in self.random.sample(sorted(offered), 3):
            chosen = self.choices.settings
            is_fixed = chosen.get("recipe") and name in ("walkers", "floor")
            if not is_fixed and not control(self.app, name).disabled:
                others = [x for x in offered[name] if x != chosen.get(name, SETTING_DEFAULTS[name])]
                chosen = {**chosen, name: self.random.choice(others)}
                put(self.app, name, chosen[name])
                TAKEN[name] += 1
                self.note(settings={k: x for k, x in chosen.items() if x != SETTING_DEFAULTS[k]})

    def steer_by_known_members(self):
        self.on_communities()
        one, other = ("0", "33") if self.choices.origin == SAMPLE else ("p0", "p33")
        if not self.choices.known:
            put(self.app, "known_text", f"{one},Left\n{other},Right")
            self.note(known={one: "Left", other: "Right"})

    def stop_steering(self):
        self.on_communities()
        press(self.app, "Stop steering")
        kept = {
            k: x for k, x in self.choices.settings.items() if k not in ("communities", "min_size")
        }
        self.note(settings=kept, known={})

    def choose_the_weight_column(self):
        number = self.random.choice([3, 4])
        if roles(self.app)[number - 1] != "Value":
            give_role(self.app, number, "Value")
            self.note(columns=("From", "To", "Calls" if number == 3 else "Emails"))

    def edit_the_answer(self):
        do, pick = self.random.choice(["rename", "move", "merge"]), self.random.randrange(100)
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

    def undo(self):
        press(self.app, "Undo")
        self.future.append(self.past.pop())

    def redo(self):
        press(self.app, "Redo")
        self.past.append(self.future.pop())

    def change_the_page(self):
        self.visitor.go_to(EXPLORE if self.visitor.page == COMMUNITIES else COMMUNITIES)

    def reload(self):
        before = self.visitor.communities() if self.visitor.page == COMMUNITIES else None
        self.visitor.reload()
        assert self.accounts[work(self.app).id][0] is self.past
        assert before is None or self.visitor.communities() == before

    def give_newer_data(self):
        self.on_communities()
        absent = () if self.choices.absent else ("p9",)
        upload(self.app, "newer_file", "newer.csv", FILES[self.choices.origin](absent))
        assert not self.app.error
        changes = bench(self.app).project.changes
        assert (changes.left, changes.joined) == (list(absent), list(self.choices.absent))
        undoable = [x for x in self.past if x.is_newer is self.choices.is_newer]
        self.arrive(*undoable, replace(self.choices, absent=absent, edits=0, is_newer=object()))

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


def test_any_journey_shows_its_record_and_forgets_no_choice():
    """A journey that fails is printed as it was, since shrinking it would take hours."""
    examples = int(os.environ.get("RNBRW_JOURNEYS", 8))
    run_state_machine_as_test(
        Journey,
        settings=settings(max_examples=examples, stateful_step_count=30, phases=["generate"]),
    )
    assert len(TAKEN.keys() & {*VALUES[EXPLORE], *VALUES[COMMUNITIES]}) >= 12
    assert TAKEN.keys() >= {"stop_steering", "redo", "reload", "give_newer_data", "save_and_open"}
