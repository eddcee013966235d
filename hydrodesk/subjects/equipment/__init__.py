"""The equipment's cost, from real plants and correlations."""

# Its inputs' options must be declared before any of its studies runs.
