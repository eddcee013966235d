"""Real plants and their costs from a file."""
