"""Measures speed and quality. Run each as `python -m benchmarks.NAME`; `--help` says how long it takes."""
