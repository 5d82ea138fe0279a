"""All that a user has chosen about a graph, and what follows from it. Start at record.py."""
