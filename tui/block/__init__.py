"""The Watch screen for a block: weeks of arrivals and ships, seen from above."""
