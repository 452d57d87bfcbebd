"""What drives a presenter: `widget` in any Jupyter kernel, and `server`, which serves that widget to a class."""
