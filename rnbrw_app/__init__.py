"""The two faces of the library: the `rnbrw` command and the Streamlit app."""
