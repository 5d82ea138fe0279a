"""The paper's experiments, run afresh."""

from rnbrw_app.experiments.picker import choose_experiment
from rnbrw_app.experiments.sections import show_experiment, show_method
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Experiments")
allow_charts()
plan = choose_experiment()
show_experiment(plan)
show_method(plan)
