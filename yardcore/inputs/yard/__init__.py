"""Turns a container list, and a table of calls, into a working yard's traffic."""
