"""The record of what a user has chosen, and the commands that change it. Start at record.py."""
