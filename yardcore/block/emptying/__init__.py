"""Emptying a whole block in a known order, in the least crane time."""
