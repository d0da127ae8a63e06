"""Reads users' input: typed settings, container lists and bay layouts.

Typed text is turned into values in `fields`, `source`, `manifest`, `attempt` and the `*_request` modules, and
Python arguments in `api`. The readers in the subpackages take only values.
"""
