"""Voila, made dependable for a class. All that reaches into Voila's or Jupyter's insides is in this package."""
