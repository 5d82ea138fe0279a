"""Readers of the formats that describe nodes and edges one record at a time."""
