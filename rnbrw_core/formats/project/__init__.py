"""The container of a project file, and the graphs in it. `projects/` reads and writes the rest."""
