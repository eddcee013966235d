"""The manual and the lessons."""
