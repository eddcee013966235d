"""Measured data as the project keeps them."""
