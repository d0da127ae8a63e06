"""A hint to the compiler that changes no value."""


def narrow(value: int) -> int:
    """Mark a value as fitting 16 bits, so that a compiled loop over all stacks is vectorised."""
    return value
