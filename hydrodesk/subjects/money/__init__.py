"""Cash flows and what they rest on, for any kind of plant."""
