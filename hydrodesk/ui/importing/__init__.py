"""The one way that files and pastes enter a project."""
