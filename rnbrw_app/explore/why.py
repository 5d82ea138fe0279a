"""The part of the Explore page that says why the weights helped or hurt."""

from dataclasses import replace
from typing import Any, NamedTuple

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from rnbrw_app.explore.controls import UNASKED_WALKERS, ExploreState, change_walks
from rnbrw_app.server.jobs import Job
from rnbrw_app.server.visitor import current_visitor
from rnbrw_app.views.charts import View
from rnbrw_app.views.why import why_view
from rnbrw_app.widgets.fields import action
from rnbrw_app.widgets.frame import show, show_header
from rnbrw_core import Comparison, WalkSettings
from rnbrw_core.communities.diagnosis import (
    Diagnosis,
    diagnose_weights,
    separation_of_other,
    share_text,
)
from rnbrw_core.walk.estimation import Execution, run_walks
from rnbrw_core.weightings import EdgeWeights

WORTH_TRYING = 0.03
"""The gain in separation for which other walks are offered."""
MORE_WALKERS = 4


class BetterWalks(NamedTuple):
    title: str
    separation: float
    settings: dict[str, Any]


class Explanation(NamedTuple):
    view: View
    better: BetterWalks | None


def explain(
    weights: EdgeWeights, walk: WalkSettings, comparison: Comparison, job: Job[Any]
) -> Explanation:
    diagnosis = diagnose_weights(weights, comparison.settings.seed)
    better = better_walks(weights, walk, diagnosis, Execution(progress=job.progress))
    return Explanation(why_view(weights, diagnosis, comparison), better)


def better_walks(
    weights: EdgeWeights, walk: WalkSettings, diagnosis: Diagnosis, execution: Execution
) -> BetterWalks | None:
    """Those of the other credit, or of more walkers, if they have been seen to separate better.

    `walk` is as the visitor asked for it, so that these are the very walks that a click then gives.
    """
    run, now = weights.estimate, diagnosis.separation
    if (
        not run
        or now is None
        or now + WORTH_TRYING > 1
        or MORE_WALKERS * run.walkers > UNASKED_WALKERS
    ):
        return None
    is_papers = run.credit == "closing"
    changes: dict[str, dict[str, Any]] = {
        "whole-cycle credit" if is_papers else "the paper's credit": {
            "credit": "cycle" if is_papers else "closing"
        },
        f"{MORE_WALKERS} times the walkers": {"walkers": MORE_WALKERS * run.walkers},
    }
    tried = []
    for title, change in changes.items():
        other = run_walks(weights.graph, replace(walk, **change), execution)
        tried.append(BetterWalks(title, separation_of_other(diagnosis, other.weights) or 0, change))
    best = max(tried, key=lambda each: each.separation)
    return best if best.separation >= now + WORTH_TRYING else None


def reserve_why(state: ExploreState) -> DeltaGenerator:
    """It stands right under the weights, which it marks, though it is worked out last."""
    has_weights = state.weights and state.weights.weights.any()
    jobs = map(current_visitor().held, ("comparison", "verdict"))
    has_failed = any(job and (job.error or job.was_stopped) for job in jobs)
    return st.container(key="rn-because" if has_weights and not has_failed else None)


def show_why(place: DeltaGenerator, state: ExploreState, found: Explanation | None) -> None:
    if not found:
        return
    with place:
        show_header("Why?")
        show(found.view, "why")
        if better := found.better:
            with st.container(horizontal=True, vertical_alignment="center"):
                share = share_text(better.separation)
                st.markdown(
                    f"With {better.title}, the inside edge is the heavier {share} of the time."
                )
                try_them = action(change_walks, state.chosen.work, better.settings)
                st.button(f"Try {better.title}", on_click=try_them)
