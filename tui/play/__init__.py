"""The Play tab: the tutorial, the campaign, matches and their review, and puzzles."""
