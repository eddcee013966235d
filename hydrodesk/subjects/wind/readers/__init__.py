"""Wind speeds and power curves from a file."""
