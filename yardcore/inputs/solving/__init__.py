"""The solver's other inputs: sets of bays, and plans to be checked."""
