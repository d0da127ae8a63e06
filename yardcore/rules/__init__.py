"""The stacking rules, written once.

Every function here is plain Python over a `Bay`. The stepper calls them as they are, and
`yardcore.kernel` compiles the very same functions over a record with the same fields. So they
keep to what numba accepts: numbers, flat arrays, loops, and no allocation.

Stacks count from 0 in this package, and `NONE` means no stack or outside the bay.

Compiled loops add or multiply by booleans in place of an `if`, here and in the policies and the solver: without
branches, the compiler can turn a loop over the stacks into vector instructions.
"""
