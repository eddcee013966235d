"""A village's own grid: its sources against its load hour by hour, its cost, and the cheapest mix."""
