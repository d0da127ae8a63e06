"""`planner`: scores each way to take an arrival by its moves, plus an estimate of the moves still to come."""
