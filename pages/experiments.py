"""The paper's experiments, run afresh, or a study of the visitor's own graphs."""

from rnbrw_app.experiments.picker import choose_experiment
from rnbrw_app.experiments.sections import show_experiment, show_method
from rnbrw_app.experiments.study import show_study
from rnbrw_app.widgets.frame import allow_charts, open_page

open_page("Experiments")
allow_charts()
if plan := choose_experiment():
    show_experiment(plan)
    show_method(plan)
else:
    show_study()
