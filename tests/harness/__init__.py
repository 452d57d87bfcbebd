"""What the tests and the benchmarks share: a real server, a real browser, and a light client."""
