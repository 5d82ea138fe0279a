"""What web/classroom/ shows, and the file that holds all of it."""

import base64
import gzip
import json
from collections.abc import Sequence
from functools import cache
from typing import Any

from rnbrw_app.classroom.addresses import address_of
from rnbrw_app.learn import LESSONS
from rnbrw_app.learn.house import HOUSE
from rnbrw_app.learn.lesson import Case, Lesson, Slider
from rnbrw_app.picture.palette import COLOURS
from rnbrw_app.samples import SAMPLES, sample
from rnbrw_app.views.markup import render_document
from rnbrw_app.web import BUNDLES
from rnbrw_core.runtime.progress import Progress

TITLE = "Random walks and communities"
STYLES = ("web/sketchpad/sketchpad.css", "web/classroom/classroom.css")
SMALL_SAMPLES = ("karate", "southern-women")


def classroom_data(home: str, title: str = "", questions: Sequence[str] = ()) -> dict[str, Any]:
    """All but the lessons' figures. `home` is the screen that an empty address opens."""
    return {
        "home": home,
        "title": title.strip() or TITLE,
        "lessons": [_lesson_data(name, lesson) for name, lesson in LESSONS.items()],
        "questions": list(questions),
        "starts": {"Nothing": "edges=", "The house": HOUSE, **_sample_addresses()},
        "colours": COLOURS,
    }


@cache
def _sample_addresses() -> dict[str, str]:
    return {SAMPLES[name]["title"]: address_of(sample(name).graph) for name in SMALL_SAMPLES}


def _lesson_data(name: str, lesson: Lesson) -> dict[str, Any]:
    return {
        "name": name,
        "title": lesson.title,
        "introduction": lesson.introduction,
        "question": lesson.question,
        "widths": lesson.widths,
        "caseKey": lesson.case_key,
        "cases": [
            {"name": key, "title": case.title, "slider": case.slider and _slider_data(case.slider)}
            for key, case in lesson.cases.items()
        ],
        "own": None,
    }


def _slider_data(slider: Slider) -> dict[str, Any]:
    return {
        "key": slider.key,
        "title": slider.title,
        "labels": list(map(slider.label.format, slider.values)),
        "opening": slider.values.index(slider.opening),
        "help": slider.help,
    }


def figures_of(case: Case) -> list[dict[str, Any]]:
    """One for each value of its slider, unless the browser computes them."""
    values = case.slider.values if case.slider else [None]
    return [case.figure(value)._asdict() for value in values] if case.figure else []


def classroom_file(title: str, questions: Sequence[str], progress: Progress) -> str:
    cases = [(name, *each) for name, lesson in LESSONS.items() for each in lesson.cases.items()]
    figures: dict[str, dict[str, Any]] = {name: {} for name in LESSONS}
    for done, (name, key, case) in enumerate(cases):
        progress(done / len(cases))
        figures[name][key] = figures_of(case)
    packed = gzip.compress(json.dumps(figures, separators=(",", ":")).encode(), mtime=0)
    return render_document(
        "classroom",
        BUNDLES,
        view={"view": "classroom", "data": classroom_data("contents", title, questions)},
        styles=STYLES,
        figures=base64.b64encode(packed).decode(),
    )
