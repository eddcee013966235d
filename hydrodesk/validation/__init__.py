"""Published figures, recomputed. The window, the command line, the tests and the manual show this one table."""
