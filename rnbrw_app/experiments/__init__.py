"""An experiment's results as tables, a figure and a report, and the parts of its page."""
