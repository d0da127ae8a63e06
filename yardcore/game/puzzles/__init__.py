"""Generated puzzles. Each has a few arrivals in a known order, and a proven best score."""
