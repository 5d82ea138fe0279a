"""Writing and opening project files. Start at project_file.py."""
