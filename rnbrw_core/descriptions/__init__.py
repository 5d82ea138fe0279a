"""What a reader wants to know of a partition: its names, and the one table of facts."""
