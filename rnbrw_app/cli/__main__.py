"""`python -m rnbrw_app.cli` is the command, for a checkout that is not installed."""

import sys

from rnbrw_app.cli import main

if __name__ == "__main__":
    sys.exit(main())
