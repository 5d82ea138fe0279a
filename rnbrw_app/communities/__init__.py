"""The sections of the Communities page."""
