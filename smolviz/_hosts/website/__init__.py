"""The dashboard as a static site. `build` writes it, and `worker` runs in the visitor's browser."""
