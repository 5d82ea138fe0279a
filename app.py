"""RNBRW Explorer. Start it with `rnbrw app`, or with `streamlit run app.py`."""

import streamlit as st

# No icons: Streamlit would fetch a page's icon from Google to use as the favicon.
PAGES = [
    st.Page("pages/explore.py", title="Explore", default=True),
    st.Page("pages/learn.py", title="Learn", url_path="learn"),
    st.Page("pages/experiments.py", title="Experiments", icon=":material/science:"),
]

st.navigation(PAGES, position="top").run()
