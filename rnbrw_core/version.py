"""The release number, read by the build and recorded in exports."""

__version__ = "0.4.0"
