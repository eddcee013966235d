"""What the subjects share. It knows none of them."""
