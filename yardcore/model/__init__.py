"""The data types of one bay: shapes, moves, positions, timelines, settings, scenarios, and the list of policies."""
