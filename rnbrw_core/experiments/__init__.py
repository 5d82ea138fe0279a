"""The paper's experiments as data, and the means to run, resume and summarise them.

An Experiment and its Settings make a Plan. A Plan lists Cells, each one contender on one graph.
Running a Cell gives a Result, which a Journal keeps.
"""
