"""What the subjects' studies share: how one is declared, its defaults, its search, and inputs by key. No Qt."""
