"""Optimisers as generators of snapshots. They know nothing of turbines."""
