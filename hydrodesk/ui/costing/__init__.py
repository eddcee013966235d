"""The Costing tab."""
