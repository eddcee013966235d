"""Whether the hydro plant pays: its items, optimum, risk and alternatives."""
