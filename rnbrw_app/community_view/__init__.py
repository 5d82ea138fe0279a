"""Described communities as a picture with its lists, and as files."""
