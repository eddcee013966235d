"""The window. Apart from drawing the PDF, Qt appears nowhere else."""
