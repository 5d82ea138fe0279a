"""The house, which the learner edits. So web/classroom/house.js computes its figure."""

from rnbrw_app.learn.lesson import Case, Lesson, Slider

PLACES = "at=42.90,108.90,42.44,108.44,75.10"
HOUSE = f"edges=A-B,A-C,B-D,C-D,C-E,D-E&{PLACES}"
WALKERS = (10, 100, 1_000, 10_000, 100_000)
SLIDER = Slider("learn_house_walkers", "Walkers", WALKERS, opening=100_000, label="{:,}")
LESSON = Lesson(
    "The house",
    "An edge's share of all the points is its **retracing probability**. On a graph this small we "
    "can list every possible walk and get it exactly, and the tally settles on those fractions. "
    "Drag between nodes to add an edge, or share each point among the **whole cycle**.",
    f"edges=A-B,A-C,C-D,C-E,D-E&{PLACES}&ask=add&edge=C-D",
    {"closing": Case(None, SLIDER, "Closing edge"), "cycle": Case(None, SLIDER, "Whole cycle")},
    (1, 1),
    case_key="learn_credit",
)
