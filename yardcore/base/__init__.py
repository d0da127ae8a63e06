"""Helpers for all other layers: errors, wording, the user's folders, and safe reading and writing."""
