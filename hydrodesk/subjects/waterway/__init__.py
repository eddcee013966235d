"""The waterway of the current design: its pipe among the others on sale, the civil sheet, and the drawing."""
