"""The river at the site."""
