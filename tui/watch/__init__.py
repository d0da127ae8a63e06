"""The Watch tab: one bay, move by move."""
