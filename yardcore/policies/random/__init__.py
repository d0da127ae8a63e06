"""`random`: the baseline, which places each arrival on any stack with room."""
