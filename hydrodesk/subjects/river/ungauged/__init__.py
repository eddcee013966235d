"""Flows for a river without a gauge: one file a method, and what the user is told of them."""
