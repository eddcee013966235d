"""What headings and month names say, in five languages."""
