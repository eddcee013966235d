"""What dated records of flow and of wind share."""
