"""Compiles the rules with numba. Only `compiler` and its imports need numba, and only a kernel's call loads them."""
