"""Inputs to results, described free of Qt."""
