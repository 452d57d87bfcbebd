"""What drives a presenter: `widget` in any notebook, `server` for a class, and `website` in a browser."""
