"""What the server keeps for each visitor, and the queue in which their work runs."""
