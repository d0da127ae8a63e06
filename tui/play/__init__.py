"""The Play tab: the tutorial, matches against a policy, and their review."""
