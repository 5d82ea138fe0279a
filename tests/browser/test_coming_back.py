"""A real browser keeps the record: on a slow connection, when it is closed, and for two servers."""

import io
import json
import random
from contextlib import closing

import pytest
from playwright.sync_api import expect

import rnbrw_core as rc
from tests.app.test_any_journey import FILES
from tests.app.test_choices_are_kept import KEPT
from tests.browser.driving import (
    CHROMIUM,
    FLAGS,
    PATIENCE_MS,
    Watched,
    download,
    enter,
    exported,
    give_role,
    press,
    serving,
    settle,
    show_the_reading,
    unfold,
    upload,
)
from tests.browser.relay import Relay
from tests.browser.test_communities import listed
from tests.browser.test_workbench import choose_community, select

DELAY_SECONDS = 0.15


def file(name, text=None):
    return {"name": name, "mimeType": "text/csv", "buffer": (text or FILES[name]()).encode()}


def rename(page, name, row=0):
    listed(page).nth(row).click()
    page.get_by_label("Name of the community").fill(name)
    listed(page).nth(row).click()


def set_seed(page, seed):
    unfold(page, "Settings")
    enter(page, "Seed", seed)


class Walk:
    """Each step notes its title, as the history should list it."""

    def __init__(self, page):
        self.page, self.steps, self.count = page, {}, 0

    @property
    def past(self):
        return self.steps.setdefault(self.file, [])

    def switch(self):
        self.file = "ring.csv" if getattr(self, "file", None) == "mail.csv" else "mail.csv"
        upload(self.page, file(self.file))

    def rename(self):
        self.count += 1
        rename(self.page, f"Ours {self.count}")
        self.past.append(f"Name a community “Ours {self.count}”")

    def two_seeds_at_once(self):
        """The second leaves before the answer to the first has come."""
        for _ in range(2):
            self.count += 1
            set_seed(self.page, self.count)
            self.past.append(f"Seed: {self.count}")
            self.page.wait_for_timeout(1000 * DELAY_SECONDS)

    def steer(self):
        press(self.page, "Steer the answer")
        field = self.page.get_by_role("spinbutton", name="Number of communities")
        enter(self.page, "Number of communities", count := 4 if field.input_value() == "3" else 3)
        self.page.keyboard.press("Escape")
        self.past.append(f"Number of communities: {count}")

    def undo(self):
        if self.past:
            self.page.locator(".rn-history").get_by_role("button", name="Undo").click()
            self.past.pop()

    def visit_explore(self):
        for name, sign in (("Explore", ".st-key-weights"), ("Communities", ".st-key-answer")):
            self.page.get_by_role("link", name=name, exact=True).click()
            expect(self.page.locator(sign)).to_be_visible()

    def reload(self):
        self.page.reload()


def test_explore_saves_the_project_with_its_settings(visit):
    page = visit("/?sample=karate&seed=5&walkers=900")
    press(page, "Project")
    expect(page.get_by_text("It holds no original file")).to_be_visible()
    project = rc.open_project(io.BytesIO(download(page, "Project file")))
    assert project.edits == [] and project._history.record.settings == {"walkers": 900, "seed": 5}


def test_a_random_walk_on_a_slow_connection_shows_what_its_project_holds(browser, server):
    with closing(Relay(server.port, DELAY_SECONDS)) as relay:
        watched = Watched(browser, relay.url)
        (page := watched.page).goto(f"{relay.url}/communities?sample=house")
        walk = Walk(page)
        steps = [walk.switch, walk.rename, walk.two_seeds_at_once, walk.steer, walk.undo] * 2
        steps += [walk.visit_explore, walk.reload]
        for step in (walk.switch, *random.Random(0).sample(steps, len(steps))):
            step()
            page.wait_for_timeout(4000 * DELAY_SECONDS)
            settle(page)
            project = rc.open_project(io.BytesIO(exported(page, "Project file")))
            assert (project.title, project.edits) == (walk.file, walk.past), step.__name__
            assert sorted(listed(page).all_text_contents()) == sorted(project.names), step.__name__
            seed = page.get_by_label("Seed", exact=True)
            expect(seed).to_have_value(str(project.recommendation.settings.seed))
        watched.context.close()
        assert not watched.faults


ASKS_TO_PERSIST = "navigator.storage.persist = async () => (window.wasAsked = true)"


def test_a_profile_that_is_closed_and_opened_again_has_everything(browser, server, tmp_path):
    def start():
        context = browser.browser_type.launch_persistent_context(
            tmp_path, executable_path=CHROMIUM, args=FLAGS, viewport={"width": 1366, "height": 768}
        )
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script(ASKS_TO_PERSIST)
        context.pages[0].goto(f"{server.url}/communities")
        settle(context.pages[0])
        return context, context.pages[0]

    context, page = start()
    upload(page, file("mail.csv"))
    show_the_reading(page)
    give_role(page, "Emails", "Value")
    expect(page.get_by_text('"Emails" is the strength')).to_be_visible()
    settle(page)
    rename(page, "North")
    select(page, "p20")
    choose_community(page, "Move to…", "North")
    set_seed(page, 7)
    settle(page)
    names = listed(page).all_text_contents()
    assert names[0] == "North" and page.evaluate("window.wasAsked")
    with serving() as other:  # whose storage is empty, though it shares the host's cookies
        second = context.new_page()
        second.goto(f"{other.url}/?sample=house")
        settle(second)
        assert not other.faults
    context.close()

    context, page = start()
    expect(listed(page)).to_have_text(names)
    select(page, "p20")
    press(page, "Release")
    expect(page.locator(".rn-verdict")).to_contain_text("Found 6 communities")
    show_the_reading(page)
    give_role(page, "Calls", "Value")
    expect(page.get_by_text('1 of your names has no community here: "North"')).to_be_visible()
    press(page, "Find them a home")
    page.get_by_role("combobox", name="A community for").click()
    page.get_by_role("option").first.click()
    expect(listed(page).filter(has_text="North")).to_have_count(1)
    settle(page)
    press(page, "History")
    expect(page.get_by_test_id("stPopoverBody").locator("li")).to_have_text(
        [
            *("Another reading (columns)", "Name a community “North”", "Move p20 to “North”"),
            *("Seed: 7", "Release p20", "Another reading (columns)", "Name a community “North”"),
        ]
    )
    context.close()


FILL = """async ({ records, data, open }) => {
  const opening = indexedDB.open("rnbrw-explorer", 1);
  opening.onupgradeneeded = () => {
    for (const [name, values] of Object.entries({ records, data })) {
      const store = opening.result.createObjectStore(name);
      for (const [key, value] of Object.entries(values)) store.put(value, key);
    }
  };
  await new Promise((done) => (opening.onsuccess = done));
  localStorage.setItem("rnbrw-open", open);
}"""


@pytest.mark.parametrize("has_cookie", [True, False])
def test_what_release_0_3_kept_comes_back_even_if_its_cookie_is_gone(browser, server, has_cookie):
    watched = Watched(browser, server.url)
    (page := watched.page).goto(f"{server.url}/_stcore/health")
    page.evaluate(FILL, KEPT)
    if has_cookie:
        page.evaluate(f"document.cookie = {json.dumps(KEPT['cookie'] + '; path=/')}")
    page.goto(f"{server.url}/communities{'' if has_cookie else '?sample=karate'}")
    expect(listed(page).first).to_have_text("North" if has_cookie else "Dojo")
    settle(page)
    watched.context.close()
    assert not [x for x in watched.faults if "favicon" not in x]
