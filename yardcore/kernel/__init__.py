"""The rules, compiled. Importing a module of this package imports numba, so do it when first needed."""
