"""The Wind turbines tab."""
