"""A river's flows from a file."""
