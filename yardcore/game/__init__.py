"""A person against a policy: the board, the match, its review, and what is kept of it."""
