"""Runs a user's strategy, which sees one block at a time, in a working yard."""
