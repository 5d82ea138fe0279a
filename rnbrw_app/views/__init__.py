"""Results as tables, charts and pictures, for the app and the report alike. No Streamlit here."""
