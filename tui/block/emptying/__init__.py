"""Plays a plan that empties a block."""
