"""RNBRW Explorer. Start it with `rnbrw app`, or with `streamlit run app.py`."""

from rnbrw_app.widgets.frame import navigation

navigation().run()
