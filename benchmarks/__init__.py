"""Speed and memory against their targets. Run each from the checkout, as `python -m benchmarks.NAME`."""
