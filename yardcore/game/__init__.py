"""The games: matches against a policy with their hints, reviews and saves, puzzles, and Shift."""
