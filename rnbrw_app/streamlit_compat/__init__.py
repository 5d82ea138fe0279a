"""Every private import, patch and selector of Streamlit's. Check each when its version changes."""
