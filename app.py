"""RNBRW Explorer. Start it with `rnbrw app`, or with `streamlit run app.py`."""

from rnbrw_app.ui.frame import navigation

navigation().run()
