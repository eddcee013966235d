"""The wind, and the turbines ranked in it."""
