"""Where the app's own files are, in a checkout and in an installed package."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
HOME = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent
"""The folder of app.py, pages/, sample_graphs/, .streamlit/ and docs/glossary.md."""

# How `rnbrw app FILE --truth FILE` tells the app which files to open on.
FILE_VARIABLE = "RNBRW_APP_FILE"
TRUTH_VARIABLE = "RNBRW_APP_TRUTH"
