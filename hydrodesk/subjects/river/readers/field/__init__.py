"""What is measured where there is no gauge: readings of the flow, levels, rain, and a wave of salt."""
