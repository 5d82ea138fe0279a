"""What our scripts send is read with care, since a page may be outdated or its message damaged."""

MALFORMED = (KeyError, TypeError, ValueError, AttributeError, OverflowError, IndexError)
"""What reading a message of the wrong shape can raise."""
