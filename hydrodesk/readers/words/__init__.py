"""What headings and month names say, in seven languages."""
