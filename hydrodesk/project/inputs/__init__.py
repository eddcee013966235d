"""Every input, declared once, by subject."""
