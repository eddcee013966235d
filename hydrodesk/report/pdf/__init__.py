"""The report on paper. It needs Qt for fonts and drawing, but no widget and no screen."""
