"""The hydro plant: its design, energy, investment and best size."""
