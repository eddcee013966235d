"""The window. Elsewhere, Qt appears only in the subjects' pages, the PDF and the fonts."""
