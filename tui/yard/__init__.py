"""The Watch screen for a working yard: its blocks, cranes, trucks and ships as the clock runs."""
