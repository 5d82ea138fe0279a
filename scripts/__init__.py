"""Tools for maintaining the project. Run each as `python -m scripts.NAME`."""
