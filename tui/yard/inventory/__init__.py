"""The Watch screen for a yard as it stands: what is in each ship's way, and the moves that tidy it."""
