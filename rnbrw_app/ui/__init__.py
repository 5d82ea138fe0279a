"""The Streamlit side of the app: controls, sections of pages, and work in the background."""
