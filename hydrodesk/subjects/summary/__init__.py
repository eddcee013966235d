"""The verdict on a project, and what to find out next."""
