"""The planner of a working yard. It keeps no state that it could not work out again from the situation."""
