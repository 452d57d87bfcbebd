"""One file for each view. An experiment lists those that it has."""
