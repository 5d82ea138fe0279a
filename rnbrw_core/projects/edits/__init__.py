"""The tree of communities, and the edits that change it. Start at operations.py."""
