"""One writer for each format, all fed by `columns`."""
