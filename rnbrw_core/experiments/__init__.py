"""The paper's experiments as data, and the means to run, resume and summarise them.

An Experiment and its settings make an ExperimentPlan. That lists Cells, each one contender on one
graph. Running a Cell gives a CellResult, which a Journal keeps.
"""
