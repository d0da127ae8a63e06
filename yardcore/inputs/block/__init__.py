"""Turns a container list, and a table of calls, into a block's flow."""
