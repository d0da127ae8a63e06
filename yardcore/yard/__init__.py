"""A working yard: several blocks on a clock, with queues, imports and surprises."""
