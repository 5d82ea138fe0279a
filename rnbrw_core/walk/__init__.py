"""The walk: its kernel, estimates from many walkers, exact values and error bounds."""
