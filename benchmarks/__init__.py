"""Speed and quality, measured beside a baseline. Run each as `python -m benchmarks.NAME`."""
