"""Data, its settings and the user's edits, as one value that can be saved. Start at project.py."""
