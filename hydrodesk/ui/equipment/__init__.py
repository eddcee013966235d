"""The Hydro cost tab."""
