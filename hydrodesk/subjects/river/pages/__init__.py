"""The River page: where the flows come from, and the field book."""
