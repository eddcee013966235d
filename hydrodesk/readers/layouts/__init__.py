"""Agencies' and yearbooks' layouts, brought to the general table."""
