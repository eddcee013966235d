"""What is kept of a study: searches' results and named designs."""
