"""A project as a report: its content, free of Qt, and its forms as a PDF and a workbook."""
