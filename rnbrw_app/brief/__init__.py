"""What the one-page brief says. Its reader knows groups, members and ties, and no other term."""
