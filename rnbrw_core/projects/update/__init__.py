"""Bringing a project up to date with newer data. Start at newer_data.py."""
