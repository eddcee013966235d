"""Lessons for a workshop: plain Markdown files whose questions are checked against the open project."""
