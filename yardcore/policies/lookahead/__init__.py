"""`lookahead`: where the expert's best ways score alike, simulates each for a few arrivals on random orders."""
