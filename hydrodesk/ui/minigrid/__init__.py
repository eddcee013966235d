"""The Mini-grid tab."""
