"""The equipment's cost, from real plants and correlations."""
