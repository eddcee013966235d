"""Physics and money: pure functions on NumPy arrays."""
