"""What a reader wants to know of communities: their names, ties, colours and places."""
