"""Plant a sample of mutmut's faults, one at a time, and see how many the tests notice.

mutmut makes the mutants, but its own runner is not used: that puts every mutant of a function
behind a switch, which Numba cannot compile and a worker process does not see.
"""
