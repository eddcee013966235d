"""The Plant sizing tab."""
