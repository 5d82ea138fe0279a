"""Finding communities, scoring them, and comparing the results with and without weights."""
