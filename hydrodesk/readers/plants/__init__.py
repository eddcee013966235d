"""Real plants and their costs from a file."""

from hydrodesk.moved import keep_old_names

keep_old_names(__name__)
