"""The ways to read a table, each scored by the graph that it would give.

`signs.py` holds all the scoring. `edges.py`, `matrices.py` and `neighbours.py` list the readings
and measure their signs, and `choice.py` takes the best.
"""
