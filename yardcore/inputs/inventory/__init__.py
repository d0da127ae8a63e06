"""Reads a yard as it stands from a list with positions, and writes the next such list."""
