"""HydroDesk: offline pre-feasibility studies for small hydro plants."""

__version__ = "0.1.0"
