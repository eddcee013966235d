"""The hydro plant: its design, energy, investment and best size."""

from hydrodesk.moved import keep_old_names

keep_old_names(__name__)
