"""Whether the hydro plant pays: its items, optimum, risk and alternatives."""

from hydrodesk.moved import keep_old_names

keep_old_names(__name__)
