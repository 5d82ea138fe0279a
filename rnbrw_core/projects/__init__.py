"""All that a user has chosen about a graph, and what follows from it. Start at model/record.py.

Each of these imports only from those before it: edits/, model/, update/, results.py, storage/ and
project.py, which is the public face.
"""
